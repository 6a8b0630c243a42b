package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.TextAttributes;
import java.util.Optional;

/** The attributes of CSV and TSV. */
public final class CsvAttributes {
    private static final ValueType<Character> CHARACTER = ValueTypes.single("character", CsvAttributes::character);
    private static final ValueType<Optional<Character>> CHARACTER_OR_NONE = ValueTypes.single(
            "character",
            text -> text.isEmpty() || text.equals("none") ? Optional.empty() : Optional.of(character(text)));

    public static final Argument<Optional<Character>> DELIMITER = Argument.of(
                    "delimiter-character", CHARACTER, "What parts the fields. Write a tab as `tab`.")
            .aliases("delimiter")
            .optional("detected; when writing, a comma in CSV and a tab in TSV");
    public static final Argument<Optional<Character>> QUOTE = Argument.of(
                    "quote-character", CHARACTER_OR_NONE, "What may enclose a field, or `none`.")
            .defaultsTo("\"");
    public static final Argument<Optional<Character>> ESCAPE = Argument.of(
                    "escape-character",
                    CHARACTER_OR_NONE,
                    "Makes plain text of the quote, delimiter, line end or escape character after it. A quote may"
                            + " always be doubled instead.")
            .defaultsTo("none");
    public static final Argument<Optional<Character>> COMMENT = Argument.of(
                    "comment-character", CHARACTER_OR_NONE, "Lines that start with it are left out.")
            .defaultsTo("none");
    public static final Argument<Boolean> ESCAPE_FORMULAS = Argument.of(
                    "escape-formulas",
                    ValueTypes.BOOLEAN,
                    "When writing, puts an apostrophe before text that a spreadsheet would run as a formula.")
            .defaultsTo("false");

    static final ArgumentSpec ALL =
            ArgumentSpec.of(DELIMITER, QUOTE, ESCAPE, COMMENT, ESCAPE_FORMULAS).and(TextAttributes.ALL);

    private CsvAttributes() {}

    private static Character character(String text) {
        if (text.equals("tab") || text.equals("\\t")) {
            return '\t';
        }
        if (text.length() != 1 || Syntax.isLineEnd(text.charAt(0))) {
            throw new InvalidException(
                    Values.quoted(text) + " will not do. Write one character that is not a line end.");
        }
        return text.charAt(0);
    }
}
