package dev.sluice.connections.system.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The headers of a request. Their names match in any case, and any value may be a secret. */
final class Headers {
    static final Headers NONE = new Headers(List.of());
    static final String AUTHORIZATION = "Authorization";
    static final String CONTENT_TYPE = "Content-Type";

    private static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Pattern VALUE = Pattern.compile("[\\t -~]*");
    private static final Set<String> OF_THE_CLIENT =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");
    private static final Set<String> PUBLIC =
            Set.of("accept", "accept-encoding", "accept-language", "content-type", "user-agent");

    private final List<Map.Entry<String, String>> entries;

    private Headers(List<Map.Entry<String, String>> entries) {
        this.entries = entries;
    }

    /** Why this header cannot be sent. It shows no value, nor a name that may be one. */
    static Optional<String> faultOf(String name, String value) {
        if (!NAME.matcher(name).matches()) {
            return Optional.of("A header's name has letters, digits and - only.");
        }
        return VALUE.matcher(value).matches()
                ? Optional.empty()
                : Optional.of("The header " + name + " has a line break or another character that is not printable"
                        + " ASCII. Take it out, or encode the value as the server expects.");
    }

    /** Whether it describes the connection or the framing, which only the client knows. */
    static boolean isTheClients(String name) {
        return OF_THE_CLIENT.contains(name.toLowerCase(Locale.ROOT));
    }

    static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    }

    Headers with(String name, String value) {
        return new Headers(Stream.concat(entries.stream(), Stream.of(Map.entry(name, value.strip())))
                .toList());
    }

    boolean has(String name) {
        return first(name).isPresent();
    }

    Optional<String> first(String name) {
        return entries.stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** These, and those of the others whose names are not among them. */
    Headers over(Headers others) {
        return new Headers(Stream.concat(
                        entries.stream(), others.entries.stream().filter(entry -> !has(entry.getKey())))
                .toList());
    }

    /** Only the header of this name, if it is there. */
    Headers only(String name) {
        return first(name).map(value -> NONE.with(name, value)).orElse(NONE);
    }

    /** The values that may be secret, each also without a leading word such as {@code Bearer}. */
    List<String> secrets() {
        return entries.stream()
                .filter(entry -> !PUBLIC.contains(entry.getKey().toLowerCase(Locale.ROOT)))
                .map(Map.Entry::getValue)
                .flatMap(value -> Stream.of(value, value.substring(value.indexOf(' ') + 1)))
                .toList();
    }

    void forEach(BiConsumer<String, String> action) {
        entries.forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
    }
}
