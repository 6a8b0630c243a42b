package dev.sluice.runner.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.control.PipelineControl;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.agenda.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The API under {@code /api/v1/pipelines}. */
record PipelineRoutes(PipelineControl pipelines, Secrets secrets) {
    private static final String ONE = "/api/v1/pipelines/{name}";

    private record RunJson(
            long id,
            String status,
            String startTime,
            long durationMs,
            @Nullable String error,
            @JsonRawValue @Nullable String results) {

        static RunJson of(RunHistory.Entry entry) {
            RunHistory.Account run = entry.account();
            return new RunJson(
                    entry.id(),
                    Spelling.of(run.status()),
                    run.startTime().toString(),
                    run.duration().toMillis(),
                    run.error().orElse(null),
                    run.results().orElse(null));
        }
    }

    List<Route> all() {
        return List.of(
                Route.guarded(Method.GET, "/api/v1/pipelines", call -> list()),
                Route.guarded(Method.GET, ONE, call -> one(pipelines.status(call.variable("name")))),
                Route.guarded(Method.GET, ONE + "/runs", this::runs),
                Route.guarded(Method.POST, ONE + "/start", call -> order(call, Order.START)),
                Route.guarded(Method.POST, ONE + "/stop", call -> order(call, Order.STOP)),
                Route.guarded(Method.POST, ONE + "/trigger", call -> order(call, Order.TRIGGER)));
    }

    private Reply list() {
        return Reply.json(
                200,
                pipelines.all().stream()
                        .map(status -> PipelineJson.of(status, secrets))
                        .toList());
    }

    private Reply one(PipelineStatus status) {
        return Reply.json(200, PipelineJson.of(status, secrets));
    }

    private Reply runs(Route.Call call) {
        long limit = call.request().query().number("limit").orElse(Long.MAX_VALUE);
        List<RunHistory.Entry> runs = pipelines.runs(call.variable("name"), (int) Math.min(limit, RunHistory.KEPT));
        return Reply.json(200, runs.stream().map(RunJson::of).toList());
    }

    private Reply order(Route.Call call, Order order) {
        return Reply.later(pipelines.order(call.variable("name"), order).thenApply(this::one));
    }
}
