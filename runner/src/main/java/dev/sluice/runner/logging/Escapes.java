package dev.sluice.runner.logging;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HexFormat;

/** Keeps text that came from a user from breaking a line in two, or from steering a terminal. */
public final class Escapes {

    private Escapes() {}

    /** The text with each control character, line breaks too, written as its escape. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> line.append("\\n");
                case '\r' -> line.append("\\r");
                case '\t' -> line.append("\\t");
                default -> {
                    if (isControl(c)) {
                        line.append("\\u").append(HexFormat.of().toHexDigits(c));
                    } else {
                        line.append(c);
                    }
                }
            }
        }
        return line.toString();
    }

    /** As {@link #oneLine}, but line breaks and tabs stay, as a stack trace needs them. */
    public static String lines(String text) {
        return text.lines()
                .map(line -> Arrays.stream(line.split("\t", -1))
                        .map(Escapes::oneLine)
                        .collect(joining("\t")))
                .collect(joining("\n"));
    }

    /** As {@link #oneLine}, within double quotes. The result is also a JSON string. */
    static String quoted(String text) {
        return '"' + oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    /** Unicode's line separators, and what reverses the direction of the text after it, count too. */
    private static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }
}
