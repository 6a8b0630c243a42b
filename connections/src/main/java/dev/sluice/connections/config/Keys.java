package dev.sluice.connections.config;

import java.util.UUID;
import java.util.regex.Pattern;

/** Tells a key that a machine has drawn from the words, dates and versions that people write. */
public final class Keys {
    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
    private static final Pattern LETTER_AFTER_DIGIT = Pattern.compile("\\d\\p{Alpha}");
    private static final Pattern LONG_RUN = Pattern.compile("\\p{Alnum}{20,}");
    private static final Pattern WORD_OR_NUMBER = Pattern.compile("\\p{Upper}?\\p{Lower}+|\\p{Upper}+|\\d+");

    private static final int SHORTEST = 8;
    private static final int MOST_LETTERS_AFTER_DIGITS_IN_A_NAME = 2;
    private static final int SHORTEST_MEAN_WORD = 4;

    private Keys() {}

    public static boolean looksRandom(String text) {
        String plain = ESCAPE.matcher(text).replaceAll(" ");
        boolean isJumbled = plain.length() >= SHORTEST
                && LETTER_AFTER_DIGIT.matcher(plain).results().count() > MOST_LETTERS_AFTER_DIGITS_IN_A_NAME;
        return isJumbled
                || UUID.matcher(plain).find()
                || LONG_RUN.matcher(plain).results().anyMatch(run -> hasNoWords(run.group()));
    }

    private static boolean hasNoWords(String run) {
        return WORD_OR_NUMBER.matcher(run).results().count() * SHORTEST_MEAN_WORD > run.length();
    }
}
