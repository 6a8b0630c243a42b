package dev.sluice.runner.http;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.UnavailableException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the route of a request. The guard comes first, so that a stranger does not learn which paths exist. */
final class Router {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    private final List<Route> routes;
    private final Guard guard;
    private final Secrets secrets;

    Router(List<Route> routes, Guard guard, Secrets secrets) {
        this.routes = List.copyOf(routes);
        this.guard = guard;
        this.secrets = secrets;
    }

    Reply answer(Request request) {
        List<String> path = request.segments();
        List<Route> atPath =
                routes.stream().filter(route -> route.match(path).isPresent()).toList();
        boolean open = !atPath.isEmpty() && atPath.stream().allMatch(route -> route.access() == Route.Access.ANYONE);
        Optional<Reply> refusal = open ? Optional.empty() : guard.refusal(request);
        if (refusal.isPresent()) {
            return refusal.get();
        }
        for (Route route : atPath) {
            if (request.is(route.method())) {
                return call(route, new Route.Call(request, route.match(path).orElseThrow()));
            }
        }
        if (atPath.isEmpty()) {
            return Reply.error(404, "There is nothing at this path. The pipelines are at /api/v1/pipelines.");
        }
        String allowed = atPath.stream().map(route -> route.method().name()).collect(joining(", "));
        return Reply.error(405, "This path does not take that method. Use " + allowed + ".")
                .with("Allow", allowed);
    }

    private Reply call(Route route, Route.Call call) {
        try {
            return route.handler().answer(call);
        } catch (UnavailableException outage) {
            return Reply.error(503, secrets.hide(outage.getMessage()));
        } catch (RuntimeException fault) {
            LOG.error("{} {} failed: {}", route.method(), route.pattern(), fault.toString(), fault);
            return Reply.error(500, "The service could not answer. Its log says why.");
        }
    }
}
