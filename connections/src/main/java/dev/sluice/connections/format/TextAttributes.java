package dev.sluice.connections.format;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.DatePattern;
import dev.sluice.connections.failure.InvalidException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** The attributes that several formats share. */
public final class TextAttributes {
    public static final Argument<Optional<Charset>> CHARACTER_SET = Argument.of(
                    "character-set",
                    ValueTypes.single("character set", TextAttributes::charset),
                    "The file's encoding, such as ISO-8859-2 or Shift_JIS. A byte-order mark in the file overrules it.")
            .aliases("charset", "encoding")
            .optional("detected; UTF-8 when writing");
    public static final Argument<Optional<Integer>> HEADER_ROW_ID = Argument.of(
                    "header-row-id",
                    ValueTypes.integerFrom(0),
                    "The line that holds the column names, from 1. With 0 there is no header.")
            .optional("detected");
    public static final Argument<Boolean> IGNORE_EMPTY_LINE = Argument.of(
                    "ignore-empty-line", ValueTypes.BOOLEAN, "Leaves out rows in which every field is empty.")
            .defaultsTo("true");
    public static final Argument<List<String>> NULL_VALUES = Argument.of(
                    "null-values",
                    nullWords(),
                    "Words that stand for null when they have no quotes around them, such as N/A.")
            .orElse(List.of(), "");
    public static final Argument<Optional<Character>> DECIMAL_SEPARATOR = Argument.of(
                    "decimal-separator",
                    ValueTypes.single("character", TextAttributes::decimalSeparator),
                    "The decimal mark: a point or a comma. The other of the two may set off thousands.")
            .optional("detected");
    public static final Argument<Optional<String>> DATE_FORMAT = Argument.of(
                    "date-format",
                    ValueTypes.single("date pattern", DatePattern::check),
                    "How dates are spelt, such as dd/MM/yyyy or MM/dd/yy HH:mm.")
            .optional("detected");
    public static final Argument<Optional<ZoneId>> TIME_ZONE = Argument.of(
                    "time-zone",
                    ValueTypes.single("time zone", TextAttributes::timeZone),
                    "The zone of timestamps that have no offset, for a column that needs one: UTC, Europe/Lisbon or +01:00.")
            .optional();
    public static final Argument<Boolean> INFER_TYPES = Argument.of(
                    "infer-types",
                    ValueTypes.BOOLEAN,
                    "Where a type must be chosen, chooses it from the values. When false, every column is text.")
            .defaultsTo("true");

    public static final ArgumentSpec ALL = ArgumentSpec.of(
            CHARACTER_SET,
            HEADER_ROW_ID,
            IGNORE_EMPTY_LINE,
            NULL_VALUES,
            DECIMAL_SEPARATOR,
            DATE_FORMAT,
            TIME_ZONE,
            INFER_TYPES);

    private TextAttributes() {}

    /** What the attributes say of numbers and dates. */
    public static Notation notation(Arguments attributes) {
        return new Notation(attributes.get(DECIMAL_SEPARATOR), attributes.get(DATE_FORMAT))
                .inZone(attributes.get(TIME_ZONE));
    }

    /** The type of a column of text. */
    public static ColumnType columnType(Arguments attributes) {
        return attributes.get(INFER_TYPES) ? ColumnType.UNTYPED : ColumnType.TEXT;
    }

    public static boolean hasHeader(Arguments attributes) {
        return attributes.get(HEADER_ROW_ID).orElse(1) > 0;
    }

    /** YAML takes a bare {@code NULL} in the list for nothing, where its writer meant the word. */
    private static ValueType<List<String>> nullWords() {
        ValueType<List<String>> word = ValueTypes.TEXT.map(List::of);
        ValueType<List<String>> wordOrNull = new ValueType<>(
                word.shape(),
                (node, reading) ->
                        node instanceof Node.Empty ? Optional.of(List.of("NULL", "null")) : word.read(node, reading));
        return ValueTypes.listOf(wordOrNull)
                .map(lists -> lists.stream().flatMap(List::stream).toList());
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new InvalidException(
                    Spelling.unknown(
                            "character set", name, Charset.availableCharsets().keySet()),
                    unknown);
        }
    }

    private static ZoneId timeZone(String name) {
        try {
            return ZoneId.of(name.strip());
        } catch (DateTimeException unknown) {
            throw new InvalidException(
                    Values.quoted(name) + " is not a time zone. Write one such as UTC, Europe/Lisbon or +01:00.",
                    unknown);
        }
    }

    private static Character decimalSeparator(String text) {
        return switch (text) {
            case ".", "point" -> '.';
            case ",", "comma" -> ',';
            default -> throw new InvalidException("\"" + text + "\" is not a decimal mark. Write \".\" or \",\".");
        };
    }
}
