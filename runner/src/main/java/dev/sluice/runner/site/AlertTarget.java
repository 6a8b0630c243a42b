package dev.sluice.runner.site;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.List;
import java.util.Set;

/**
 * A webhook, and what it is told of.
 *
 * @param url a secret
 */
public record AlertTarget(URI url, Set<Event> events) {
    private static final Argument<String> URL = Argument.of(
                    "url",
                    ValueTypes.single("URL", AlertTarget::checked),
                    "Where the JSON is posted. An empty one turns this alert off.")
            .secret()
            .required();
    private static final Argument<List<Event>> EVENTS = Argument.of(
                    "events", ValueTypes.listOf(ValueTypes.choice(Event.class)), "What is posted.")
            .orElse(List.of(Event.values()), "all");

    static final ValueType<List<AlertTarget>> LIST = ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(URL, EVENTS)))
            .map(all -> all.stream()
                    .filter(each -> !each.get(URL).isEmpty())
                    .map(each -> new AlertTarget(URI.create(each.get(URL)), Set.copyOf(each.get(EVENTS))))
                    .toList());

    /** A shorter path, such as {@code /hook}, is no key, and may well occur in other text. */
    private static final int SHORTEST_SECRET_PATH = 20;

    /** What can be posted. */
    public enum Event {
        FAILED,
        PARKED,
        WAITING,
        NOTIFY
    }

    /** A chat's webhook has its key in the path. */
    List<String> secrets() {
        String path = url.getRawPath();
        return path.length() < SHORTEST_SECRET_PATH ? List.of(url.toString()) : List.of(url.toString(), path);
    }

    /** Shows no more of the URL than its host. */
    @Override
    public String toString() {
        return "the webhook at " + url.getHost();
    }

    private static String checked(String text) {
        String url = text.strip();
        if (!url.isEmpty() && !isHttp(url)) {
            throw new InvalidException("This is not a webhook's URL. Write one that starts with https:// or http://.");
        }
        return url;
    }

    private static boolean isHttp(String text) {
        try {
            URI url = new URI(text);
            return url.getHost() != null
                    && url.getPort() <= 0xFFFF
                    && String.valueOf(url.getScheme()).matches("(?i)https?");
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
