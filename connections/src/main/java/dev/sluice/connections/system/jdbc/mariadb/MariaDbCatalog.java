package dev.sluice.connections.system.jdbc.mariadb;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the information schema, in which a schema is a database. It compares names without regard to case unless it
 * can go straight to a table's file, so what it finds is sifted again here.
 */
final class MariaDbCatalog implements Catalog {
    private static final String SYSTEM = "('information_schema', 'performance_schema', 'mysql', 'sys')";

    private static final String RELATIONS = """
            select t.table_schema, t.table_name, t.table_type, e.transactions, database(), t.table_schema in %s,
              t.table_comment
            from information_schema.tables t left join information_schema.engines e on e.engine = t.engine
            where t.table_type not in ('SEQUENCE', 'TEMPORARY') and
            """.formatted(SYSTEM);

    private static final String COLUMNS = """
            select column_name, data_type, column_type, character_maximum_length, numeric_precision, numeric_scale,
              datetime_precision, is_nullable = 'YES', column_comment, extra
            from information_schema.columns
            where table_schema = ? and table_name = ? and extra not like '%INVISIBLE%'
            order by ordinal_position
            """;

    private static final String INDEXES = """
            select index_name, column_name, sub_part is not null from information_schema.statistics
            where table_schema = ? and table_name = ? and non_unique = 0 order by index_name, seq_in_index
            """;

    private static final String KEYS = """
            select constraint_name, table_schema, table_name, column_name, referenced_table_schema, referenced_table_name
            from information_schema.key_column_usage where referenced_table_name is not null and
            """;

    private static final String VIEWS =
            "select table_schema, table_name from information_schema.views where table_schema not in " + SYSTEM
                    + " and ";

    private static final String PRIMARY = "PRIMARY";
    private static final Pattern COMPUTED = Pattern.compile("(VIRTUAL|STORED) GENERATED");

    private final boolean tinyIntIsBoolean;

    /** A column of a unique index, which may cover only the start of its values. */
    private record IndexPart(String index, @Nullable String column, boolean isPrefix) {}

    MariaDbCatalog(boolean tinyIntIsBoolean) {
        this.tinyIntIsBoolean = tinyIntIsBoolean;
    }

    /** Listing a table opens it, so the server's own hundreds are found only by name. */
    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        if (name.isEmpty()) {
            return session.query(RELATIONS + "t.table_schema not in " + SYSTEM, MariaDbCatalog::relation);
        } else if (name.get().chars().anyMatch(unit -> Character.isSurrogate((char) unit))) {
            // No name has such a character, and the server would refuse to compare it with one.
            return List.of();
        }
        return whole(session, RELATIONS + "t.table_name = ?", MariaDbCatalog::relation, name.get());
    }

    @Override
    public List<String> schemas(Session session) throws SQLException {
        return session.query("select schema_name from information_schema.schemata", row -> row.getString(1));
    }

    @Override
    public String currentSchema(Session session) throws SQLException {
        String database = session.connection().getCatalog();
        if (database == null || database.isEmpty()) {
            throw new InvalidException(session.failures()
                    .sentence("create a table", "its uri names no database. Add one, as in //host/database."));
        }
        return database;
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        TableName name = relation.name();
        List<@Nullable String> key = uniqueIndexes(session, name).getOrDefault(PRIMARY, List.of()).stream()
                .<@Nullable String>map(IndexPart::column)
                .toList();
        List<String> checks = MariaDbServer.isMariaDb(session) ? checks(session, name) : List.of();
        return Structure.of(whole(session, COLUMNS, row -> column(row, key, checks), name.schema(), name.table()));
    }

    @Override
    public List<List<String>> uniqueKeys(Session session, TableName name) throws SQLException {
        return uniqueIndexes(session, name).values().stream()
                .filter(parts -> parts.stream().noneMatch(part -> part.isPrefix() || part.column() == null))
                .map(parts -> parts.stream()
                        .map(part -> requireNonNull(part.column()))
                        .toList())
                .toList();
    }

    /** Those on a prefix or an expression too. */
    int countUniqueIndexes(Session session, TableName name) throws SQLException {
        return uniqueIndexes(session, name).size();
    }

    /** Empty for a column that holds no text. */
    String collation(Session session, TableName table, String column) throws SQLException {
        String sql = "select coalesce(collation_name, '') from information_schema.columns"
                + " where table_schema = ? and table_name = ? and column_name = ?";
        return String.join(",", session.query(sql, row -> row.getString(1), table.schema(), table.table(), column));
    }

    boolean hasTriggers(Session session, TableName name) throws SQLException {
        return session.findsAny(
                "select 1 from information_schema.triggers where event_object_schema = ? and event_object_table = ?",
                name.schema(),
                name.table());
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        String sql = KEYS + "table_schema not in " + SYSTEM + " and referenced_table_name = ?";
        return session.query(sql, MariaDbCatalog::keyPart, name.table()).stream()
                .filter(key -> key.parent().equals(name) && !key.child().equals(name))
                .map(ForeignKey::child)
                .distinct()
                .toList();
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName name) throws SQLException {
        String sql = KEYS + "table_schema = ? and table_name = ? order by ordinal_position";
        return ForeignKey.joined(session.query(sql, MariaDbCatalog::keyPart, name.schema(), name.table()));
    }

    /** The server keeps a view's query with each table's name quoted in full. */
    @Override
    public List<TableName> viewsOver(Session session, TableName name) throws SQLException {
        return session.query(
                VIEWS + "locate(cast(? as binary), cast(view_definition as binary)) > 0",
                row -> new TableName(row.getString(1), row.getString(2)),
                MariaDbDialect.backquote(name.schema()) + "." + MariaDbDialect.backquote(name.table()));
    }

    /** A user who may not see a view's query is shown an empty one. */
    @Override
    public boolean mayHaveViews(Session session, TableName name) throws SQLException {
        return !viewsOver(session, name).isEmpty() || session.findsAny(VIEWS + "view_definition = ''");
    }

    private static Map<String, List<IndexPart>> uniqueIndexes(Session session, TableName name) throws SQLException {
        Session.RowMapper<IndexPart> mapper =
                row -> new IndexPart(row.getString(1), row.getString(2), row.getBoolean(3));
        return whole(session, INDEXES, mapper, name.schema(), name.table()).stream()
                .collect(Collectors.groupingBy(IndexPart::index, LinkedHashMap::new, Collectors.toList()));
    }

    /** In MariaDB, a JSON column is text with a check. */
    private static List<String> checks(Session session, TableName name) throws SQLException {
        String sql = "select check_clause from information_schema.check_constraints"
                + " where constraint_schema = ? and table_name = ?";
        return whole(session, sql, row -> row.getString(1), name.schema(), name.table());
    }

    /** Within a transaction, the server passes over a table that is being altered, and only warns of it. */
    private static <T> List<T> whole(Session session, String sql, Session.RowMapper<T> mapper, Object... parameters)
            throws SQLException {
        List<T> found = session.query(sql, mapper, parameters);
        for (SQLWarning each = session.connection().getWarnings(); each != null; each = each.getNextWarning()) {
            if (each.getErrorCode() == MariaDbErrors.TABLE_SKIPPED) {
                throw each;
            }
        }
        return found;
    }

    private static Relation relation(ResultSet row) throws SQLException {
        TableName name = new TableName(row.getString(1), row.getString(2));
        boolean local = name.schema().equals(row.getString(5));
        if (row.getString(3).endsWith("VIEW")) {
            return new Relation(name, Relation.Kind.VIEW, local, row.getBoolean(6), "", "");
        }
        Relation.Kind kind =
                "NO".equals(row.getString(4)) ? Relation.Kind.NON_TRANSACTIONAL_TABLE : Relation.Kind.TABLE;
        return new Relation(name, kind, local, row.getBoolean(6), "", Objects.requireNonNullElse(row.getString(7), ""));
    }

    private Structure.Entry column(ResultSet row, List<@Nullable String> key, List<String> checks) throws SQLException {
        String name = row.getString(1);
        MariaDbTypes.Declared declared = new MariaDbTypes.Declared(
                row.getString(2), row.getString(3), row.getLong(4), row.getInt(5), row.getInt(6), row.getInt(7));
        boolean isJson = declared.name().equals("longtext")
                && (checks.contains("json_valid(" + MariaDbDialect.backquote(name) + ")")
                        || checks.contains("json_valid(" + Dialect.standardQuote(name) + ")"));
        return new Structure.Entry(
                name,
                isJson ? ColumnType.JSON : MariaDbTypes.of(declared, tinyIntIsBoolean),
                row.getBoolean(8),
                row.getString(9),
                key.indexOf(name) + 1,
                COMPUTED.matcher(String.valueOf(row.getString(10))).find());
    }

    private static ForeignKey keyPart(ResultSet row) throws SQLException {
        return new ForeignKey(
                row.getString(1),
                new TableName(row.getString(2), row.getString(3)),
                List.of(row.getString(4)),
                new TableName(row.getString(5), row.getString(6)));
    }
}
