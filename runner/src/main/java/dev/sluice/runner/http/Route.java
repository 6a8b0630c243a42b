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
public record Route(Method method, String pattern, Access access, Handler handler) {

    /** Who may ask, from the widest circle to the narrowest. */
    public enum Access {
        ANYONE,
        /** Those who pass the Host and Origin guards, with or without the token: a login page and its styles. */
        WITHOUT_TOKEN,
        /** Those whom the {@link Guard} lets through. */
        GUARDED
    }

    /** Makes the answer. A {@link BadRequest} becomes a 400, a refusal 404 or 409, an {@link UnavailableException} 503. */
    public interface Handler {
        Reply answer(Call call);
    }

    /** A request that fits the pattern. */
    public record Call(Request request, Map<String, String> variables) {

        /** A whole number; anything else is a {@link BadRequest}. */
        public long number(String name) {
            return Fields.number(name, variable(name));
        }

        public String variable(String name) {
            return requireNonNull(variables.get(name), name);
        }
    }

    public static Route open(String pattern, Handler handler) {
        return new Route(Method.GET, pattern, Access.ANYONE, handler);
    }

    public static Route withoutToken(Method method, String pattern, Handler handler) {
        return new Route(method, pattern, Access.WITHOUT_TOKEN, handler);
    }

    public static Route guarded(Method method, String pattern, Handler handler) {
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
