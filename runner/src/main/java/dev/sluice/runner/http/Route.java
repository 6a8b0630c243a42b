package dev.sluice.runner.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.UnavailableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One thing that can be asked.
 *
 * @param pattern a path in which a part such as {@code {name}} stands for any one part
 */
record Route(Method method, String pattern, Access access, Handler handler) {

    /** Who may ask. */
    enum Access {
        ANYONE,
        /** Those whom the {@link Guard} lets through. */
        GUARDED
    }

    /** Makes the answer. An {@link UnavailableException} becomes a 503. */
    interface Handler {
        Reply answer(Call call);
    }

    /** A request that fits the pattern. */
    record Call(Request request, Map<String, String> variables) {

        String variable(String name) {
            return requireNonNull(variables.get(name), name);
        }
    }

    static Route open(String pattern, Handler handler) {
        return new Route(Method.GET, pattern, Access.ANYONE, handler);
    }

    static Route guarded(Method method, String pattern, Handler handler) {
        return new Route(method, pattern, Access.GUARDED, handler);
    }

    /** The values of the pattern's variables, if the path fits it. */
    Optional<Map<String, String>> match(List<String> path) {
        List<String> parts = Request.split(pattern);
        if (parts.size() != path.size()) {
            return Optional.empty();
        }
        Map<String, String> variables = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            if (part.startsWith("{")) {
                variables.put(part.substring(1, part.length() - 1), path.get(i));
            } else if (!part.equals(path.get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(variables);
    }
}
