package dev.sluice.runner.http;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.control.ParkingControl;
import dev.sluice.runner.journal.ParkingRegister.Entry;
import dev.sluice.runner.replay.ParkedView;
import dev.sluice.runner.replay.ParkingDesk.Replayed;
import dev.sluice.runner.replay.Slices;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The API under {@code /api/v1/parked}. */
record ParkingRoutes(ParkingControl parking, Secrets secrets) {
    private static final long USUAL_PAGE = 100;
    private static final long LARGEST_PAGE = 10_000;

    /** Less than the time after which most proxies cut a connection. */
    private static final Duration PATIENCE = Duration.ofSeconds(50);

    /** What came of a replay or a discard. */
    private record Result(long id, String status, @Nullable String error) {}

    private record ReplayOptions(boolean fromStart) {}

    List<Route> all() {
        return List.of(
                Route.guarded(
                        Method.GET,
                        "/api/v1/parked",
                        call -> page(call.request().query())),
                Route.guarded(Method.GET, "/api/v1/parked/{id}", call -> Reply.json(200, view(parking.find(id(call))))),
                Route.guarded(Method.POST, "/api/v1/parked/{id}/replay", this::replay),
                Route.guarded(Method.DELETE, "/api/v1/parked/{id}", call -> discard(id(call))));
    }

    private Reply page(Fields query) {
        int limit = (int) Math.min(query.number("limit").orElse(USUAL_PAGE), LARGEST_PAGE);
        Optional<String> pipeline = query.text("pipeline");
        Optional<Long> before = query.number("before");
        if (limit <= Slices.USUAL_SIZE) {
            return Reply.json(
                    200,
                    parking.page(pipeline, before, limit).stream()
                            .map(this::view)
                            .toList());
        }
        Iterator<ParkedView> views =
                parking.from(pipeline, before).limit(limit).map(this::view).iterator();
        return Reply.streamed("application/json", out -> Json.write(views, out));
    }

    private Reply replay(Route.Call call) {
        long id = id(call);
        boolean fromStart = call.request()
                .json(ReplayOptions.class)
                .map(ReplayOptions::fromStart)
                .orElse(false);
        return inTime(id, parking.replay(id, fromStart).thenApply(this::replayed));
    }

    private Reply replayed(Replayed replayed) {
        long id = replayed.entry().id();
        return replayed.error()
                .map(error -> Reply.json(200, new Result(id, "failed", secrets.hide(error))))
                .orElseGet(() -> Reply.json(200, new Result(id, "replayed", null)));
    }

    private Reply discard(long id) {
        return inTime(id, parking.discard(id).thenApply(gone -> Reply.json(200, new Result(id, "discarded", null))));
    }

    private static Reply inTime(long id, CompletableFuture<Reply> reply) {
        Reply notYet = Reply.json(202, new Result(id, "running", null));
        return Reply.later(reply.completeOnTimeout(notYet, PATIENCE.toSeconds(), TimeUnit.SECONDS));
    }

    private ParkedView view(Entry entry) {
        return parking.desk().viewOf(entry);
    }

    private static long id(Route.Call call) {
        return call.number("id");
    }
}
