package dev.sluice.connections.data;

import java.time.format.DateTimeFormatter;
import java.util.Optional;

/**
 * How a column's text spells numbers and dates, where the user has said so.
 *
 * @param dateFormat a pattern of {@link DateTimeFormatter}
 */
public record Notation(Optional<Character> decimalSeparator, Optional<String> dateFormat) {
    public static final Notation STANDARD = new Notation(Optional.empty(), Optional.empty());
}
