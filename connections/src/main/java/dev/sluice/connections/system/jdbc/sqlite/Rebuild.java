package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sqlite.SQLiteErrorCode;

/** Changes a column's type in the only way that SQLite has: by making the table anew from the text that declared it. */
final class Rebuild {
    private static final String OLD = "sluice_before_widening";

    private static final Pattern TOKEN = Pattern.compile("(?s)(?<gap>\\s++|--[^\\n]*+|/\\*.*?(?:\\*/|\\z))"
            + "|(?:'[^']*+')++|(?:\"[^\"]*+\")++|(?:`[^`]*+`)++|\\[[^]]*+]|[\\w$\\P{ASCII}]++|.");

    private final Session session;
    private final Dialect dialect;
    private final TableName table;

    Rebuild(Session session, Dialect dialect, TableName table) {
        this.session = session;
        this.dialect = dialect;
        this.table = table;
    }

    /** The table keeps its rows, constraints, indexes, triggers and views. */
    void retype(String column, String newType) throws SQLException {
        List<TableName> referrers = dialect.catalog().referrers(session, table);
        if (!referrers.isEmpty()) {
            throw impossible("SQLite would have to make the table anew, and a foreign key of "
                    + referrers.get(0).table() + " refers to it.");
        }
        String oldType = session.query(
                        "select type from pragma_table_xinfo(?) where name = ?",
                        row -> row.getString(1),
                        table.table(),
                        column)
                .get(0);
        String create = retyped(definitions("type = 'table'").get(0), column, oldType, newType);
        List<String> dependents = definitions("type in ('index', 'trigger')");
        String columns = dialect.quoteAll(texts("select name from pragma_table_xinfo(?) where not hidden"));

        stepAside();
        session.execute(create);
        session.execute(
                "insert into " + dialect.quote(table) + " (" + columns + ") select " + columns + " from " + OLD);
        keepSequence();
        session.execute("drop table " + OLD);
        for (String dependent : dependents) {
            session.execute(dependent);
        }
    }

    /** In the legacy way, in which views and other tables' triggers do not follow the table to its new name. */
    private void stepAside() throws SQLException {
        session.execute("pragma legacy_alter_table = on");
        try {
            session.execute("alter table " + dialect.quote(table) + " rename to " + OLD);
        } finally {
            session.execute("pragma legacy_alter_table = off");
        }
    }

    /** With {@code autoincrement}, numbers of rows that were deleted are not used again. */
    private void keepSequence() throws SQLException {
        if (session.findsAny("select 1 from sqlite_master where name = 'sqlite_sequence'")) {
            session.execute("delete from sqlite_sequence where name = ?", table.table());
            session.execute("update sqlite_sequence set name = ? where name = ?", table.table(), OLD);
        }
    }

    private List<String> definitions(String condition) throws SQLException {
        return texts("select sql from sqlite_master where tbl_name = ? collate nocase and sql is not null and "
                + condition + " order by rowid");
    }

    private List<String> texts(String query) throws SQLException {
        return session.query(query, row -> row.getString(1), table.table());
    }

    /** A column's type follows its name, which starts the list in parentheses or follows one of that list's commas. */
    private static String retyped(String create, String column, String oldType, String newType) throws SQLException {
        Matcher tokens = TOKEN.matcher(create);
        int depth = 0;
        boolean atName = false;
        boolean atType = false;
        while (tokens.find()) {
            if (tokens.group("gap") != null) {
                continue;
            }
            int start = tokens.start();
            if (atType && create.regionMatches(true, start, oldType, 0, oldType.length())) {
                return create.substring(0, start) + newType + create.substring(start + oldType.length());
            }
            String token = tokens.group();
            atType = atName && unquoted(token).equals(column);
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            atName = depth == 1 && (token.equals("(") || token.equals(","));
        }
        throw impossible("Its type was not found in the statement that made the table.");
    }

    private static String unquoted(String name) {
        String quote = name.substring(0, 1);
        if (name.length() < 2 || !"\"'`[".contains(quote)) {
            return name;
        }
        String inner = name.substring(1, name.length() - 1);
        return quote.equals("[") ? inner : inner.replace(quote + quote, quote);
    }

    private static SQLException impossible(String reason) {
        return new SQLException(reason, "0A000", SQLiteErrorCode.SQLITE_ERROR.code);
    }
}
