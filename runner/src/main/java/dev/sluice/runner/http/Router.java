package dev.sluice.runner.http;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.control.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the route of a request. The guard comes first, so that a stranger does not learn which paths exist. */
final class Router {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    private final List<Route> routes;
    private final List<Extension> extensions;
    private final Guard guard;
    private final Secrets secrets;

    Router(List<Route> routes, List<Extension> extensions, Guard guard, Secrets secrets) {
        this.extensions = List.copyOf(extensions);
        this.routes = List.copyOf(routes);
        this.guard = guard;
        this.secrets = secrets;
    }

    Reply answer(Request request) {
        List<String> path = request.segments();
        List<Route> atPath =
                routes.stream().filter(route -> route.match(path).isPresent()).toList();
        Route.Access strictest = atPath.stream()
                .map(Route::access)
                .max(Comparator.naturalOrder())
                .orElse(Route.Access.GUARDED);
        Optional<Reply> refusal = guard.refusal(request, strictest);
        if (refusal.isPresent()) {
            return refusal.get();
        }
        for (Route route : atPath) {
            if (request.is(route.method())) {
                return call(route, new Route.Call(request, route.match(path).orElseThrow()));
            }
        }
        if (atPath.isEmpty()) {
            return notFound(request);
        }
        String allowed = atPath.stream().map(route -> route.method().name()).collect(joining(", "));
        return Reply.error(405, "This path does not take that method. Use " + allowed + ".")
                .with("Allow", allowed);
    }

    private Reply notFound(Request request) {
        return extensions.stream()
                .flatMap(extension -> extension.notFound(request).stream())
                .findFirst()
                .orElseGet(() ->
                        Reply.error(404, "There is nothing at this path. The pipelines are at /api/v1/pipelines."));
    }

    private Reply call(Route route, Route.Call call) {
        try {
            Reply reply = route.handler().answer(call);
            return reply.body() instanceof Reply.Later later
                    ? Reply.later(later.reply().exceptionally(failure -> explain(route, failure)))
                    : reply;
        } catch (RuntimeException failure) {
            return explain(route, failure);
        }
    }

    private Reply explain(Route route, Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return explain(route, failure.getCause());
        }
        String sentence = secrets.hide(String.valueOf(failure.getMessage()));
        if (failure instanceof BadRequest) {
            return Reply.error(400, sentence);
        }
        if (failure instanceof Refusal refusal) {
            return Reply.error(refusal.kind() == Refusal.Kind.UNKNOWN ? 404 : 409, sentence);
        }
        if (failure instanceof CancellationException) {
            return Reply.error(503, "The service is shutting down. Try again when it is back.");
        }
        if (failure instanceof SluiceException) {
            return Reply.error(failure instanceof UnavailableException ? 503 : 409, sentence);
        }
        LOG.error("{} {} failed: {}", route.method(), route.pattern(), failure.toString(), failure);
        return Reply.error(500, "The service could not answer. Its log says why.");
    }
}
