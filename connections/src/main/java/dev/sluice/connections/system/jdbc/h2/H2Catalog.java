package dev.sluice.connections.system.jdbc.h2;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.h2.util.StringUtils;

/** Reads H2's information schema. Its names are in capitals, which every one of H2's settings for case accepts. */
final class H2Catalog implements Catalog {
    private static final String RELATIONS = """
            SELECT TABLE_SCHEMA, TABLE_NAME, TABLE_TYPE = 'VIEW', TABLE_SCHEMA = CURRENT_SCHEMA,
              UPPER(TABLE_SCHEMA) IN ('INFORMATION_SCHEMA', 'PG_CATALOG'), COALESCE(REMARKS, '')
            FROM INFORMATION_SCHEMA.TABLES
            """;

    private static final String COLUMNS = """
            SELECT COLUMN_NAME, DATA_TYPE, CHARACTER_MAXIMUM_LENGTH, NUMERIC_PRECISION, NUMERIC_SCALE,
              DATETIME_PRECISION, IS_NULLABLE = 'YES', REMARKS, IS_GENERATED = 'ALWAYS'
            FROM INFORMATION_SCHEMA.COLUMNS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND IS_VISIBLE
            ORDER BY ORDINAL_POSITION
            """;

    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        if (name.isPresent()) {
            return session.query(RELATIONS + "WHERE TABLE_NAME = ?", H2Catalog::relation, name.get());
        }
        return session.query(RELATIONS, H2Catalog::relation);
    }

    List<Relation> startingWith(Session session, String prefix) throws SQLException {
        return session.query(RELATIONS + "WHERE LOCATE(?, TABLE_NAME) = 1", H2Catalog::relation, prefix);
    }

    boolean has(Session session, TableName name) throws SQLException {
        return session.findsAny(RELATIONS + "WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?", name.schema(), name.table());
    }

    @Override
    public List<String> schemas(Session session) throws SQLException {
        return session.query("SELECT SCHEMA_NAME FROM INFORMATION_SCHEMA.SCHEMATA", row -> row.getString(1));
    }

    @Override
    public String currentSchema(Session session) throws SQLException {
        return session.connection().getSchema();
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        TableName name = relation.name();
        Map<String, Integer> key = new HashMap<>();
        try (ResultSet rows = session.connection().getMetaData().getPrimaryKeys(null, name.schema(), name.table())) {
            while (rows.next()) {
                key.put(rows.getString("COLUMN_NAME"), rows.getInt("KEY_SEQ"));
            }
        }
        return Structure.of(session.query(COLUMNS, row -> column(row, key), name.schema(), name.table()));
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        Set<TableName> found = new LinkedHashSet<>();
        try (ResultSet rows = session.connection().getMetaData().getExportedKeys(null, name.schema(), name.table())) {
            while (rows.next()) {
                found.add(new TableName(rows.getString("FKTABLE_SCHEM"), rows.getString("FKTABLE_NAME")));
            }
        }
        found.remove(name);
        return List.copyOf(found);
    }

    @Override
    public boolean mayHaveViews(Session session, TableName name) throws SQLException {
        return !viewsOver(session, name).isEmpty();
    }

    /** H2 keeps a view's query with each table's name quoted in full. */
    @Override
    public List<TableName> viewsOver(Session session, TableName name) throws SQLException {
        return session.query(
                "SELECT TABLE_SCHEMA, TABLE_NAME FROM INFORMATION_SCHEMA.VIEWS WHERE LOCATE(?, VIEW_DEFINITION) > 0",
                row -> new TableName(row.getString(1), row.getString(2)),
                StringUtils.quoteIdentifier(name.schema()) + "." + StringUtils.quoteIdentifier(name.table()));
    }

    boolean isBeingWritten(Session session, TableName name) throws SQLException {
        return session.findsAny(
                "SELECT 1 FROM INFORMATION_SCHEMA.LOCKS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND SESSION_ID <> SESSION_ID()",
                name.schema(),
                name.table());
    }

    /** A table that was dropped has no name, and takes any row from a statement that was waiting for it. */
    boolean holdsDroppedTable(Session session) throws SQLException {
        return session.findsAny(
                "SELECT 1 FROM INFORMATION_SCHEMA.LOCKS WHERE SESSION_ID = SESSION_ID() AND TABLE_NAME IS NULL");
    }

    private static Relation relation(ResultSet row) throws SQLException {
        TableName name = new TableName(row.getString(1), row.getString(2));
        Relation.Kind kind = row.getBoolean(3) ? Relation.Kind.VIEW : Relation.Kind.TABLE;
        return new Relation(name, kind, row.getBoolean(4), row.getBoolean(5), "", row.getString(6));
    }

    private static Structure.Entry column(ResultSet row, Map<String, Integer> key) throws SQLException {
        String name = row.getString(1);
        ColumnType type = H2Types.of(row.getString(2), row.getLong(3), row.getInt(4), row.getInt(5), row.getInt(6));
        return new Structure.Entry(
                name, type, row.getBoolean(7), row.getString(8), key.getOrDefault(name, 0), row.getBoolean(9));
    }
}
