package dev.sluice.runner.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.runner.http.Method;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The style sheet, the script and the icon. The login page needs them too, so they need no token. */
final class Assets {
    private Assets() {}

    static List<Route> routes() {
        return List.of(
                route("console.css", "text/css"),
                route("console.js", "text/javascript"),
                route("icon.svg", "image/svg+xml"));
    }

    private static Route route(String name, String type) {
        return Route.withoutToken(
                Method.GET, "/assets/" + name, call -> Reply.of(200, type + "; charset=utf-8", read(name)));
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream("assets/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
