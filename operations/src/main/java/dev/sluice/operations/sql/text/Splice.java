package dev.sluice.operations.sql.text;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.tera.Piece;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes one query from the author's text and the values between it. The text is parted into spans before any value
 * is in it, so no value has a say in how another is escaped.
 */
final class Splice {
    private static final String MARK = String.valueOf(Spans.MARK);
    private static final Pattern OPEN_LIST = Pattern.compile("(?i)(?:\\b(not)\\s+)?\\bin\\s*\\(\\s*\\z");
    private static final Pattern LIST_END = Pattern.compile("\\s*\\)");
    private static final int LOOK_BEHIND = 200;

    private final Set<SqlSyntax> syntax;
    private final Queue<Value> values = new ArrayDeque<>();
    private final StringBuilder sql = new StringBuilder();
    private boolean afterString;

    private Splice(Set<SqlSyntax> syntax) {
        this.syntax = syntax;
    }

    static String of(List<Piece> pieces, Set<SqlSyntax> syntax) {
        return new Splice(syntax).write(pieces);
    }

    static boolean isRaw(Piece piece) {
        return piece instanceof Piece.Inserted inserted
                && inserted.safe()
                && Identifiers.within(inserted.value()).isEmpty();
    }

    private String write(List<Piece> pieces) {
        StringBuilder outline = new StringBuilder();
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Inserted inserted && !isRaw(piece)) {
                values.add(inserted.value());
                outline.append(MARK);
            } else if (piece.text().contains(MARK)) {
                throw new DataException("The SQL of a query cannot hold the character U+FFFF.");
            } else {
                outline.append(piece.text());
            }
        }
        Spans.of(outline.toString(), syntax).forEach(this::write);
        if (sql.indexOf("\0") >= 0) {
            throw new DataException("A query cannot hold a zero character, and this one, or a value in it, has one.");
        }
        return sql.toString();
    }

    private void write(Span span) {
        List<String> parts = List.of(span.body().split(MARK, -1));
        switch (span.kind()) {
            case CODE -> writeCode(parts);
            case COMMENT -> sql.append(fill(parts, value -> "_"));
            case DOLLAR_QUOTED -> writeDollarQuoted(span, parts);
            case QUOTED, QUOTED_WITH_BACKSLASHES, BRACKETED -> writeQuoted(span, parts);
        }
        if (span.kind() != Span.Kind.CODE && span.kind() != Span.Kind.COMMENT) {
            afterString = span.closing().equals("'");
        }
    }

    /** Nothing can be escaped between dollar signs, so with a value in it, it becomes an ordinary string. */
    private void writeDollarQuoted(Span span, List<String> parts) {
        if (parts.size() == 1 || span.closing().isEmpty()) {
            sql.append(span.opening()).append(span.body()).append(span.closing());
        } else {
            sql.append(' ').append(literal(fill(parts, UnaryOperator.identity())));
        }
    }

    private void writeQuoted(Span span, List<String> parts) {
        boolean backslashes = span.kind() == Span.Kind.QUOTED_WITH_BACKSLASHES;
        for (String before : parts.subList(0, parts.size() - 1)) {
            if (backslashes && before.replace("\\\\", "").endsWith("\\")) {
                throw new InvalidException("A backslash stands just before {{ }}, and would escape a part of the value."
                        + " Write it twice.");
            }
        }
        String quote = span.opening().substring(span.opening().length() - 1);
        UnaryOperator<String> escape =
                span.kind() == Span.Kind.BRACKETED ? Splice::inBrackets : text -> escaped(text, quote, backslashes);
        sql.append(span.opening()).append(fill(parts, escape)).append(span.closing());
    }

    private String fill(List<String> parts, UnaryOperator<String> escape) {
        StringBuilder filled = new StringBuilder(parts.get(0));
        for (String part : parts.subList(1, parts.size())) {
            Value value = values.remove();
            filled.append(escape.apply(Identifiers.within(value).orElse(value).text()))
                    .append(part);
        }
        return filled.toString();
    }

    private void writeCode(List<String> parts) {
        writeAuthors(parts.get(0));
        for (String after : parts.subList(1, parts.size())) {
            Value value = values.remove();
            if (value instanceof Sequence list && !list.isTruthy()) {
                writeEmptyList(after);
                continue;
            }
            String bare = Identifiers.within(value)
                    .map(names -> eachOf(names, this::name))
                    .orElseGet(() -> eachOf(value, this::bare));
            // Digits may end a name, as in sales_2026. Any other value is set apart, lest E and a quote meet.
            boolean digits = !bare.isEmpty() && Character.isDigit(bare.charAt(0));
            boolean joins = !sql.isEmpty() && joinsWith(sql.charAt(sql.length() - 1));
            sql.append(joins && !digits ? " " : "");
            sql.append(afterString && bare.startsWith("'") ? "(" + bare + ")" : bare);
            sql.append(after.isEmpty() || joinsWith(after.charAt(0)) ? " " : "");
            afterString = false;
            writeAuthors(after);
        }
    }

    private void writeAuthors(String code) {
        afterString &= code.isBlank();
        sql.append(code);
    }

    /** Most databases refuse {@code in ()}, and {@code not in (null)} holds for no row. */
    private void writeEmptyList(String after) {
        String before = sql.substring(Math.max(0, sql.length() - LOOK_BEHIND));
        Matcher open = OPEN_LIST.matcher(before);
        Matcher end = LIST_END.matcher(after);
        if (open.find() && end.lookingAt()) {
            sql.append(open.group(1) == null ? "null) is true " : "null) is not false ");
            writeAuthors(after.substring(end.end()));
        } else {
            sql.append(before.stripTrailing().endsWith("[") ? "" : " null ");
            writeAuthors(after);
        }
    }

    private static String eachOf(Value value, Function<Value, String> write) {
        if (!(value instanceof Sequence list)) {
            return write.apply(value);
        }
        StringJoiner items = new StringJoiner(", ");
        list.forEach(item -> items.add(write.apply(item)));
        return items.toString();
    }

    private String bare(Value value) {
        if (value instanceof Value.Numeric number) {
            if (!number.isFinite()) {
                throw new DataException(number.text() + " cannot be written as a number in SQL.");
            }
            // After a minus, another would start a comment.
            return number.text().startsWith("-") ? "(" + number.text() + ")" : number.text();
        } else if (value instanceof Value.Bool || value instanceof Value.Null) {
            return value.toJson();
        }
        return literal(value instanceof Value.Text ? value.text() : value.toJson());
    }

    private String literal(String text) {
        return "'" + escaped(text, "'", syntax.contains(SqlSyntax.BACKSLASH_ESCAPES)) + "'";
    }

    private String name(Value name) {
        if (name.text().isEmpty() || name instanceof MapValue || name instanceof Sequence) {
            throw new DataException("The filter identifier needs a name, and was given " + name.toJson() + ".");
        }
        // Where double quotes can make a string, backticks are the only sure way to name a thing.
        boolean backticks = syntax.contains(SqlSyntax.BACKSLASH_ESCAPES) || syntax.contains(SqlSyntax.BRACKET_NAMES);
        String quote = backticks ? "`" : "\"";
        return quote + escaped(name.text(), quote, false) + quote;
    }

    private static String escaped(String text, String quote, boolean backslashes) {
        return (backslashes ? text.replace("\\", "\\\\") : text).replace(quote, quote + quote);
    }

    private static String inBrackets(String name) {
        if (name.contains("]")) {
            throw new DataException(
                    Values.quoted(name) + " cannot stand in square brackets. Use the filter identifier instead.");
        }
        return name;
    }

    private static boolean joinsWith(char neighbour) {
        return Spans.isInWord(neighbour) || "'\"`&".indexOf(neighbour) >= 0;
    }
}
