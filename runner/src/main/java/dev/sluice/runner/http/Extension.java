package dev.sluice.runner.http;

import java.util.List;
import java.util.Optional;

/** What another package adds to the port: routes, and a way past the token guard for those who have logged in. */
public interface Extension {

    List<Route> routes();

    /** Whether the request belongs to a session that was opened with the token. The Origin guard still holds. */
    default boolean admits(Request request) {
        return false;
    }

    /** What a request gets in place of the API's 404, once the guard has let it through. */
    default Optional<Reply> notFound(Request request) {
        return Optional.empty();
    }

    /** What a request with neither token nor session gets in place of the 401, such as the way to a login page. */
    default Optional<Reply> challenge(Request request) {
        return Optional.empty();
    }
}
