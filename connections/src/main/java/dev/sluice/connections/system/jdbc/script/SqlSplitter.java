package dev.sluice.connections.system.jdbc.script;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a script once, and holds one statement of it at a time. */
public final class SqlSplitter {
    private static final String SEMICOLON = ";";
    private static final String LITERAL = "'";
    private static final int HEAD_WORDS = 5;
    private static final Set<String> CHANGES = Set.of("INSERT", "UPDATE", "DELETE", "MERGE", "INTO");

    private final SqlText text;
    private final Literals literals;
    private String delimiter = SEMICOLON;

    private SqlSplitter(SqlText text, Set<SqlSyntax> syntax) {
        this.text = text;
        this.literals = new Literals(text, syntax);
    }

    /** Gives each statement that is more than comments. A quote that is never closed is a {@link DataException}. */
    public static void split(Format.Source script, Set<SqlSyntax> syntax, Consumer<SqlStatement> action) {
        try (SqlText text = new SqlText(script)) {
            SqlSplitter splitter = new SqlSplitter(text, syntax);
            while (splitter.findStart()) {
                splitter.takeStatement().ifPresent(action);
            }
        }
    }

    /** Returns whether there is another statement. */
    private boolean findStart() {
        do {
            text.forget();
        } while (takeDelimiter() || takeBlank());
        return text.peek(0) != SqlText.END;
    }

    /** Empty for a {@code DELIMITER} line, which is for us and not for the database. */
    private Optional<SqlStatement> takeStatement() {
        Place place = text.place();
        Nesting nesting = new Nesting();
        List<String> head = new ArrayList<>();
        List<Integer> questionMarks = new ArrayList<>();
        boolean namesAChange = false;
        int end = 0;
        while (text.peek(0) != SqlText.END && (delimiter.equals(SEMICOLON) || !takeDelimiter())) {
            if (takeBlank()) {
                continue;
            }
            String token = takeToken();
            if (end == 0 && token.equals("DELIMITER")) {
                changeDelimiter(place);
                return Optional.empty();
            }
            nesting.see(token);
            if (token.equals(delimiter) && !nesting.isOpen()) {
                break;
            }
            end = text.length();
            namesAChange |= CHANGES.contains(token);
            if (token.equals("?")) {
                questionMarks.add(end - 1);
            } else if (head.size() < HEAD_WORDS && Character.isLetter(token.charAt(0))) {
                head.add(token);
            }
        }
        return Optional.of(
                new SqlStatement(place, text.taken(0, end), String.join(" ", head), namesAChange, questionMarks));
    }

    private String takeToken() {
        if (literals.takeQuoted()) {
            return LITERAL;
        }
        int start = text.length();
        boolean word = isInWord(text.peek(0));
        do {
            text.take(1);
        } while (word && isInWord(text.peek(0)) && !text.isAt(delimiter));
        return text.taken(start, text.length()).toUpperCase(Locale.ROOT);
    }

    private boolean takeBlank() {
        if (Character.isWhitespace(text.peek(0))) {
            text.take(1);
            return true;
        }
        return literals.takeComment();
    }

    private boolean takeDelimiter() {
        boolean there = text.isAt(delimiter);
        if (there) {
            text.take(delimiter.length());
        }
        return there;
    }

    private void changeDelimiter(Place place) {
        int start = text.length();
        text.takeRestOfLine();
        delimiter = text.taken(start, text.length()).strip().split("\\s", 2)[0];
        if (delimiter.isEmpty() || delimiter.length() >= SqlText.SIGHT) {
            throw SqlText.refusal(place, "DELIMITER needs a few characters after it, such as // or ;.");
        }
    }

    private static boolean isInWord(int character) {
        return character == '_' || character == '$' || Character.isLetterOrDigit(character);
    }
}
