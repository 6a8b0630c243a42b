package dev.sluice.runner.console;

import dev.sluice.runner.console.view.Overview;
import dev.sluice.runner.console.view.PipelineDetail;
import dev.sluice.runner.console.view.Summary;
import dev.sluice.runner.console.view.Wording;
import dev.sluice.runner.control.Controls;
import dev.sluice.runner.control.PipelineControl;
import dev.sluice.runner.http.Method;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Request;
import dev.sluice.runner.http.Route;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.agenda.Order;
import java.util.List;

/** The overview, and each pipeline's page with its orders. */
record PipelinePages(Controls controls, Throughput throughput, Pages pages, Wording wording) {
    private static final int RUNS_SHOWN = 20;

    List<Route> routes() {
        return List.of(
                pages.route(Method.GET, "/", call -> overview(call.request())),
                pages.route(Method.GET, "/pipelines/{name}", call -> pipeline(call.request(), call.variable("name"))),
                order("start", Order.START, Notice.START),
                order("stop", Order.STOP, Notice.STOP),
                order("trigger", Order.TRIGGER, Notice.TRIGGER));
    }

    private Reply overview(Request request) {
        Overview overview =
                Overview.of(controls.pipelines().all(), controls.parking().sizes(), throughput::of, wording);
        return pages.live(request, "overview", overview.headline(), overview);
    }

    private Reply pipeline(Request request, String name) {
        PipelineControl pipelines = controls.pipelines();
        PipelineStatus status = pipelines.status(name);
        long parked = controls.parking().sizes().getOrDefault(name, 0L);
        Summary summary = Summary.of(status, parked, throughput.of(name), wording);
        PipelineDetail detail =
                PipelineDetail.of(summary, status, pipelines.runs(name, RUNS_SHOWN), pipelines.manifest(name), wording);
        return pages.live(request, "pipeline", name + ": " + summary.state(), detail);
    }

    private Route order(String word, Order order, Notice notice) {
        return pages.route(Method.POST, "/pipelines/{name}/" + word, call -> {
            String name = call.variable("name");
            Reply done = notice.shownAt(Wording.pipelineAddress(name));
            return pages.later(controls.pipelines().order(name, order).thenApply(status -> done));
        });
    }
}
