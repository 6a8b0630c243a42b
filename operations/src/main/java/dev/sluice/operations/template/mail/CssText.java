package dev.sluice.operations.template.mail;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts CSS at its punctuation, with regard to strings, brackets and escapes. Values are left as they were written: a
 * full parser would respell {@code #fff} as {@code rgb(…)}, and drop what only one mail program knows.
 */
final class CssText {
    private CssText() {}

    /** The index of the first of these characters that is in no string or bracket, or else the text's length. */
    static int find(String text, int from, String wanted) {
        int depth = 0;
        for (int i = from; i < text.length(); i = endOfToken(text, i)) {
            char next = text.charAt(i);
            if (depth == 0 && wanted.indexOf(next) >= 0) {
                return i;
            } else if ("([{".indexOf(next) >= 0) {
                depth++;
            } else if (depth > 0 && ")]}".indexOf(next) >= 0) {
                depth--;
            }
        }
        return text.length();
    }

    /** The parts that are not blank, stripped. */
    static List<String> split(String text, String separator) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int end = find(text, start, separator);
            parts.add(text.substring(start, end).strip());
            start = end + 1;
        }
        parts.removeIf(String::isEmpty);
        return parts;
    }

    static String withoutComments(String text) {
        StringBuilder kept = new StringBuilder();
        int start = 0;
        while (start < text.length()) {
            if (text.startsWith("/*", start)) {
                int close = text.indexOf("*/", start + 2);
                start = close < 0 ? text.length() : close + 2;
            } else {
                int end = endOfToken(text, start);
                kept.append(text, start, end);
                start = end;
            }
        }
        return kept.toString();
    }

    /** A token is a string, an escape or one character. A line break ends a string that was left open. */
    private static int endOfToken(String text, int start) {
        char first = text.charAt(start);
        int end = start + (first == '\\' ? 2 : 1);
        if (first == '"' || first == '\'') {
            while (end < text.length() && text.charAt(end) != first && text.charAt(end) != '\n') {
                end += text.charAt(end) == '\\' ? 2 : 1;
            }
            end++;
        }
        return Math.min(end, text.length());
    }
}
