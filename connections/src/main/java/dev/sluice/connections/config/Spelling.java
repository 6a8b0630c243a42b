package dev.sluice.connections.config;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Our own keys and choices ignore case and separators, and a wrong one is answered with the nearest right one. */
public final class Spelling {
    private static final int MOST_CHOICES_LISTED = 12;
    private static final int LONGEST_NAME_COMPARED = 100;

    private Spelling() {}

    /** The form in which {@code data-selector}, {@code dataSelector} and {@code DATA_SELECTOR} are equal. */
    public static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '-' && c != '_' && c != ' ') {
                folded.append(c);
            }
        }
        return folded.toString().toLowerCase(Locale.ROOT);
    }

    public static boolean same(String one, String other) {
        return fold(one).equals(fold(other));
    }

    /** Whether {@code given} is {@code name}, or no more than a slip of the pen away from it. */
    public static boolean near(String given, String name) {
        return given.length() <= LONGEST_NAME_COMPARED && distance(fold(given), fold(name)) <= 2;
    }

    /** How an enum constant is written in YAML: {@code MAP_BY_NAME} is {@code map-by-name}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** For example: {@code Unknown operation "transfr". Did you mean "transfer"?} */
    public static String unknown(String what, String given, Collection<String> valid) {
        return ("Unknown " + what + " \"" + given + "\". " + advice(given, valid)).strip();
    }

    private static String advice(String given, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "";
        }
        String folded = fold(given.substring(0, Math.min(given.length(), LONGEST_NAME_COMPARED)));
        String nearest = Collections.min(valid, Comparator.comparingInt(name -> distance(folded, fold(name))));
        if (distance(folded, fold(nearest)) <= Math.max(2, folded.length() / 3)) {
            return "Did you mean \"" + nearest + "\"?";
        }
        if (valid.size() <= MOST_CHOICES_LISTED) {
            return "Use one of: " + String.join(", ", valid) + ".";
        }
        return "The nearest is \"" + nearest + "\".";
    }

    /** Levenshtein's edit distance. */
    private static int distance(String from, String to) {
        int[] above = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[to.length() + 1];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = above[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replaced, Math.min(above[j], row[j - 1]) + 1);
            }
            above = row;
        }
        return above[to.length()];
    }
}
