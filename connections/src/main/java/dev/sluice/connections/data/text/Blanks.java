package dev.sluice.connections.data.text;

/** The characters that people do not see around a value: white space, and the spaces that do not break. */
public final class Blanks {

    private Blanks() {}

    public static boolean isBlank(String text) {
        return start(text) == text.length();
    }

    public static String strip(String text) {
        int start = start(text);
        int end = text.length();
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static int start(String text) {
        int start = 0;
        while (start < text.length() && isBlank(text.charAt(start))) {
            start++;
        }
        return start;
    }

    private static boolean isBlank(char c) {
        if (c > ' ' && c < 0x80) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
    }
}
