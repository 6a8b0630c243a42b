package dev.sluice.connections.system.jdbc.script;

import dev.sluice.connections.failure.Place;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One statement of a script.
 *
 * @param text as it was written, without its delimiter and the comments around it
 * @param head its first few words in upper case, with a space between them
 * @param namesAChange whether one of its words is that of a write, as in {@code with gone as (delete …)}
 * @param questionMarks the places in the text of those that are outside of quotes and comments
 */
public record SqlStatement(Place place, String text, String head, boolean namesAChange, List<Integer> questionMarks) {
    private static final Pattern QUERY = Pattern.compile("(SELECT|WITH|VALUES|TABLE|FROM)\\b.*");
    private static final Pattern HARMLESS = Pattern.compile("(SET|SHOW|USE|DESCRIBE|EXPLAIN)\\b.*");
    private static final Pattern DATA_CHANGE = Pattern.compile("(INSERT|UPDATE|DELETE|MERGE|REPLACE|WITH)\\b.*");
    private static final Pattern BEGIN =
            Pattern.compile("BEGIN( DEFERRED| IMMEDIATE| EXCLUSIVE)?( TRANSACTION| WORK)?|START TRANSACTION");
    private static final Pattern COMMIT = Pattern.compile("(COMMIT|END)( TRANSACTION| WORK)?");
    private static final Pattern ROLLBACK = Pattern.compile("(ROLLBACK|ABORT)( TRANSACTION| WORK)?");

    /** What a statement does, as far as its words show. */
    public enum Role {
        QUERY,
        /** It changes no data, but may change its session. */
        SETTING,
        DATA_CHANGE,
        BEGIN,
        COMMIT,
        ROLLBACK,
        OTHER
    }

    public Role role() {
        if (!namesAChange && is(QUERY)) {
            return Role.QUERY;
        } else if (!namesAChange && is(HARMLESS)) {
            return Role.SETTING;
        } else if (is(DATA_CHANGE)) {
            return Role.DATA_CHANGE;
        } else if (is(BEGIN)) {
            return Role.BEGIN;
        } else if (is(COMMIT)) {
            return Role.COMMIT;
        }
        return is(ROLLBACK) ? Role.ROLLBACK : Role.OTHER;
    }

    /** The text for a prepared statement, in which none of its own question marks is to be a parameter. */
    public String toPrepare(Set<SqlSyntax> syntax) {
        if (!syntax.contains(SqlSyntax.QUESTION_MARK_OPERATORS)) {
            return text;
        }
        StringBuilder doubled = new StringBuilder();
        int from = 0;
        for (int mark : questionMarks) {
            doubled.append(text, from, mark).append('?');
            from = mark;
        }
        return doubled.append(text, from, text.length()).toString();
    }

    private boolean is(Pattern start) {
        return start.matcher(head).matches();
    }
}
