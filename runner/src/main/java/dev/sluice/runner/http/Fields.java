package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The fields of a query or a form. An empty one counts as absent, and of two with one name the first counts. */
public record Fields(Map<String, String> values) {

    static Fields parse(String encoded) {
        Map<String, String> values = new HashMap<>();
        for (String pair : encoded.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isEmpty()) {
                values.putIfAbsent(decode(parts[0]), decode(parts[1]));
            }
        }
        return new Fields(Map.copyOf(values));
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** A whole number that is not negative; anything else is a {@link BadRequest}. */
    public Optional<Long> number(String name) {
        return text(name).map(text -> number(name, text));
    }

    /** False when it is absent. */
    public boolean flag(String name) {
        return switch (text(name).orElse("false")) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new BadRequest("\"" + name + "\" must be true or false.");
        };
    }

    static long number(String name, String text) {
        try {
            long number = Long.parseLong(text);
            if (number >= 0) {
                return number;
            }
            throw new BadRequest("\"" + name + "\" must not be negative.");
        } catch (NumberFormatException notOne) {
            throw new BadRequest("\"" + name + "\" must be a whole number.");
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new BadRequest("A field holds a % that two hexadecimal digits do not follow. Write it as %25.");
        }
    }
}
