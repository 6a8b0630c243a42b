package dev.sluice.runner.http;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.Service;
import java.util.List;

/** The API under {@code /api/v1/pipelines}. */
record PipelineRoutes(Service service, Secrets secrets) {

    List<Route> all() {
        return List.of(
                Route.guarded(Method.GET, "/api/v1/pipelines", call -> list()),
                Route.guarded(Method.GET, "/api/v1/pipelines/{name}", call -> one(call.variable("name"))));
    }

    private Reply list() {
        return Reply.json(200, service.pipelines().stream().map(this::json).toList());
    }

    private Reply one(String name) {
        return service.pipeline(name)
                .map(status -> Reply.json(200, json(status)))
                .orElseGet(() -> unknown(name));
    }

    private Reply unknown(String name) {
        List<String> names =
                service.pipelines().stream().map(PipelineStatus::name).toList();
        return Reply.error(404, secrets.hide(Spelling.unknown("pipeline", name, names)));
    }

    private PipelineJson json(PipelineStatus status) {
        return PipelineJson.of(status, secrets);
    }
}
