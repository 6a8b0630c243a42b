package dev.sluice.runner.console;

import dev.sluice.runner.console.view.ParkedDetail;
import dev.sluice.runner.console.view.ParkedRow;
import dev.sluice.runner.console.view.ParkingList;
import dev.sluice.runner.console.view.Wording;
import dev.sluice.runner.control.Controls;
import dev.sluice.runner.http.Fields;
import dev.sluice.runner.http.Method;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import dev.sluice.runner.http.Route;
import dev.sluice.runner.journal.ParkingRegister.Entry;
import dev.sluice.runner.replay.ParkingDesk;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The parking, and each entry's page with its download, replay and discard. */
record ParkingPages(Controls controls, Downloads downloads, Pages pages, Wording wording) {
    /** How long a browser is kept waiting for an outcome. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    List<Route> routes() {
        return List.of(
                pages.route(Method.GET, "/parking", call -> list(call.request())),
                pages.route(Method.POST, "/pipelines/{name}/replay", call -> replayAll(call.variable("name"))),
                pages.route(Method.GET, "/parking/{id}", call -> show(call.request(), entry(call))),
                pages.route(Method.GET, "/parking/{id}/download", call -> download(entry(call))),
                pages.route(Method.POST, "/parking/{id}/replay", call -> replay(call.request(), entry(call))),
                pages.route(Method.GET, "/parking/{id}/discard", call -> confirm(call.request(), entry(call))),
                pages.route(Method.POST, "/parking/{id}/discard", call -> discard(entry(call))));
    }

    private Reply list(Request request) {
        Fields query = request.query();
        ParkingList list = ParkingList.of(controls, query.text("pipeline"), query.number("before"), wording);
        return pages.live(request, "parking", "Parking", list);
    }

    /** It does not refresh itself, since its bad line may lie gigabytes into the copy. */
    private Reply show(Request request, Entry entry) {
        ParkedDetail detail = ParkedDetail.of(entry, controls.parking().desk(), wording);
        return pages.still(request, "parked", detail.entry().name(), detail);
    }

    private Reply download(Entry entry) {
        return downloads.of(controls.parking().desk().copyOf(entry));
    }

    private Reply replay(Request request, Entry entry) {
        boolean fromStart = request.form().flag("from-start");
        return inTime(
                listOf(entry), controls.parking().replay(entry.id(), fromStart).thenApply(this::outcome));
    }

    private Reply outcome(ParkingDesk.Replayed replayed) {
        if (replayed.error().isEmpty()) {
            return Notice.REPLAYED.shownAt(listOf(replayed.entry()));
        }
        long id = replayed.entry().id();
        String error = replayed.error().get();
        // A replay that could not begin leaves the old reason in the entry.
        return controls.parking().find(id).parked().incident().error().equals(error)
                ? Notice.STILL_PARKED.shownAt(Wording.entryAddress(id))
                : pages.trouble(409, "The replay failed, and the entry is still parked", error);
    }

    private Reply replayAll(String pipeline) {
        String list = Wording.parkingAddress(pipeline);
        return inTime(
                list,
                controls.parking()
                        .replayAll(pipeline)
                        .thenApply(lastError -> lastError
                                .map(error -> pages.trouble(
                                        409, "Some entries are still parked", "The last reason: " + error))
                                .orElseGet(() -> Notice.ALL_REPLAYED.shownAt(list))));
    }

    private Reply confirm(Request request, Entry entry) {
        ParkedRow row = ParkedRow.of(entry, wording);
        return pages.still(request, "discard", "Discard " + row.name() + "?", row);
    }

    private Reply discard(Entry entry) {
        return inTime(
                listOf(entry),
                controls.parking().discard(entry.id()).thenApply(gone -> Notice.DISCARDED.shownAt(listOf(gone))));
    }

    private Reply inTime(String list, CompletableFuture<Reply> outcome) {
        Reply notYet = Notice.UNDER_WAY.shownAt(list);
        return pages.later(outcome.completeOnTimeout(notYet, PATIENCE.toSeconds(), TimeUnit.SECONDS));
    }

    private Entry entry(Route.Call call) {
        return controls.parking().find(call.number("id"));
    }

    private static String listOf(Entry entry) {
        return Wording.parkingAddress(entry.parked().incident().pipeline());
    }
}
