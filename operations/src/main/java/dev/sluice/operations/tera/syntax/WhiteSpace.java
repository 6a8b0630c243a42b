package dev.sluice.operations.tera.syntax;

/** Unicode's white space, which Tera trims. Unlike Java's, it includes the no-break spaces. */
public final class WhiteSpace {
    private static final char NEXT_LINE = 0x85;

    private WhiteSpace() {}

    public static boolean includes(char c) {
        return (c >= '\t' && c <= '\r') || c == NEXT_LINE || Character.isSpaceChar(c);
    }

    public static String trim(String text) {
        return trimEnd(trimStart(text));
    }

    public static String trimStart(String text) {
        int start = 0;
        while (start < text.length() && includes(text.charAt(start))) {
            start++;
        }
        return text.substring(start);
    }

    public static String trimEnd(String text) {
        int end = text.length();
        while (end > 0 && includes(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(0, end);
    }
}
