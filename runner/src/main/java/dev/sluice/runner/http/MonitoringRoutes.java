package dev.sluice.runner.http;

import dev.sluice.runner.metrics.Metrics;
import dev.sluice.runner.service.Service;
import java.util.List;

/** What probes and scrapers ask. It shows no data, so it needs no token. */
record MonitoringRoutes(Service service, Metrics metrics) {
    private static final String TEXT = "text/plain; charset=utf-8";

    List<Route> all() {
        return List.of(
                Route.open("/health/live", call -> Reply.of(200, TEXT, "live\n")),
                Route.open("/health/ready", call -> ready()),
                Route.open("/metrics", call -> Reply.of(200, Metrics.CONTENT_TYPE, metrics.scrape())));
    }

    private Reply ready() {
        return service.isReady() ? Reply.of(200, TEXT, "ready\n") : Reply.of(503, TEXT, "not ready\n");
    }
}
