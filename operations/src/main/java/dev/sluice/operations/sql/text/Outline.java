package dev.sluice.operations.sql.text;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be told of a query in any dialect, without parsing it. */
public final class Outline {
    private static final Pattern OPENING = Pattern.compile("(?i)\\s*+(with\\b\\s*+(?:recursive\\b)?)?");
    private static final String NAME = "(?<![\\w$.])[\"`\\[]?%s(?![\\w$])[\"`\\]]?+";
    private static final String DEFINITION =
            "\\s*+(?:\\([^()]*+\\)\\s*+)?as\\s*+(?:not\\s++)?(?:materialized\\s*+)?\\(";

    private final Query query;

    /** The query with a space for each character of its comments and strings. */
    private final String code;

    public Outline(Query query, Set<SqlSyntax> syntax) {
        this.query = query;
        this.code = Spans.of(query.sql(), syntax).stream().map(Outline::codeOf).collect(joining());
    }

    /** Whether the query has the name, and does not define it itself. */
    public boolean mayRead(String table) {
        return has(spelt(table)) && !has(spelt(table) + DEFINITION);
    }

    /** Whether the name stands where only a table does. */
    public boolean surelyReads(String table) {
        return has("\\b(?:from|join)\\s*+" + spelt(table) + "(?!\\s*+[.(])");
    }

    /** The query with these common table expressions before any of its own. */
    public Query with(String expressions) {
        Matcher opening = OPENING.matcher(code);
        boolean hasOwn = opening.lookingAt() && opening.group(1) != null;
        String added = hasOwn ? " " + expressions + ", " : "with " + expressions + " ";
        String sql = query.sql();
        return new Query(sql.substring(0, opening.end()) + added + sql.substring(opening.end()), query.origin());
    }

    private boolean has(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS)
                .matcher(code)
                .find();
    }

    private static String spelt(String name) {
        return NAME.formatted(Pattern.quote(name));
    }

    private static String codeOf(Span span) {
        String text = span.opening() + span.body() + span.closing();
        boolean hidden = span.kind() == Span.Kind.COMMENT
                || span.kind() == Span.Kind.DOLLAR_QUOTED
                || span.opening().endsWith("'");
        return hidden ? " ".repeat(text.length()) : text;
    }
}
