package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.Catalog;
import dev.sluice.connections.system.jdbc.catalog.ForeignKey;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.Structure;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the driver's metadata, within the connection's catalog. Where there are no schemas, that name is empty. */
final class MetadataCatalog implements Catalog {
    /** The driver takes a name as a pattern, so what it finds is sifted again here. */
    @Override
    public List<Relation> relations(Session session, Optional<String> name) throws SQLException {
        Connection connection = session.connection();
        DatabaseMetaData database = connection.getMetaData();
        String current = currentSchema(session);
        Relation.Kind tables =
                database.supportsTransactions() ? Relation.Kind.TABLE : Relation.Kind.NON_TRANSACTIONAL_TABLE;
        List<Relation> found = new ArrayList<>();
        try (ResultSet rows = database.getTables(
                connection.getCatalog(),
                null,
                name.map(MetadataCatalog::pattern).orElse("%"),
                null)) {
            while (rows.next()) {
                TableName table = new TableName(text(rows, "TABLE_SCHEM"), rows.getString("TABLE_NAME"));
                String type = text(rows, "TABLE_TYPE").toUpperCase(Locale.ROOT);
                if (name.orElse(table.table()).equals(table.table()) && type.matches(".*(TABLE|VIEW)")) {
                    Relation.Kind kind = type.endsWith("VIEW") ? Relation.Kind.VIEW : tables;
                    boolean internal = type.startsWith("SYSTEM");
                    found.add(new Relation(
                            table, kind, table.schema().equals(current), internal, "", text(rows, "REMARKS")));
                }
            }
        }
        return found;
    }

    @Override
    public List<String> schemas(Session session) throws SQLException {
        List<String> schemas = new ArrayList<>();
        try (ResultSet rows = session.connection().getMetaData().getSchemas()) {
            while (rows.next()) {
                schemas.add(rows.getString("TABLE_SCHEM"));
            }
        }
        return schemas;
    }

    @Override
    public String currentSchema(Session session) throws SQLException {
        try {
            return Objects.requireNonNullElse(session.connection().getSchema(), "");
        } catch (SQLFeatureNotSupportedException noSchemas) {
            return "";
        }
    }

    @Override
    public Structure structure(Session session, Relation relation) throws SQLException {
        TableName name = relation.name();
        DatabaseMetaData database = session.connection().getMetaData();
        String catalog = session.connection().getCatalog();
        Map<String, Integer> key = new HashMap<>();
        read(
                () -> database.getPrimaryKeys(catalog, schemaOf(name), name.table()),
                row -> key.put(row.getString("COLUMN_NAME"), row.getInt("KEY_SEQ")));
        List<Structure.Entry> columns = new ArrayList<>();
        try (ResultSet rows = database.getColumns(catalog, null, pattern(name.table()), "%")) {
            while (rows.next()) {
                if (name.equals(new TableName(text(rows, "TABLE_SCHEM"), rows.getString("TABLE_NAME")))) {
                    columns.add(column(rows, key));
                }
            }
        }
        return Structure.of(columns);
    }

    @Override
    public List<TableName> referrers(Session session, TableName name) throws SQLException {
        Connection connection = session.connection();
        Set<TableName> found = new LinkedHashSet<>();
        read(
                () -> connection.getMetaData().getExportedKeys(connection.getCatalog(), schemaOf(name), name.table()),
                row -> found.add(new TableName(text(row, "FKTABLE_SCHEM"), row.getString("FKTABLE_NAME"))));
        found.remove(name);
        return List.copyOf(found);
    }

    @Override
    public List<ForeignKey> foreignKeys(Session session, TableName name) throws SQLException {
        Connection connection = session.connection();
        try (ResultSet rows =
                connection.getMetaData().getImportedKeys(connection.getCatalog(), schemaOf(name), name.table())) {
            return ForeignKey.read(rows, name, "PKTABLE_SCHEM");
        } catch (SQLFeatureNotSupportedException noKeys) {
            return List.of();
        }
    }

    /** From the standard's information schema, where the database has it. */
    @Override
    public List<TableName> viewsOver(Session session, TableName name) throws SQLException {
        for (String usage : List.of("VIEW_TABLE_USAGE", "view_table_usage")) {
            for (Relation relation : relations(session, Optional.of(usage))) {
                if (relation.name().schema().equalsIgnoreCase("information_schema")) {
                    return session.query(
                            "select view_schema, view_name from " + relation.name()
                                    + " where table_schema = ? and table_name = ?",
                            row -> new TableName(row.getString(1), row.getString(2)),
                            name.schema(),
                            name.table());
                }
            }
        }
        return List.of();
    }

    /** Some drivers let the columns be read only in their order. */
    private static Structure.Entry column(ResultSet row, Map<String, Integer> key) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        int code = row.getInt("DATA_TYPE");
        String typeName = text(row, "TYPE_NAME");
        int size = row.getInt("COLUMN_SIZE");
        int digits = row.getInt("DECIMAL_DIGITS");
        ColumnType type =
                StandardTypes.of(code, typeName, size, row.wasNull() ? OptionalInt.empty() : OptionalInt.of(digits));
        boolean nullable = row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls;
        return new Structure.Entry(name, type, nullable, row.getString("REMARKS"), key.getOrDefault(name, 0), false);
    }

    /** A database with no keys may have no answer about them. */
    private static void read(Session.Work<ResultSet> question, Session.RowMapper<?> reader) throws SQLException {
        try (ResultSet rows = question.get()) {
            while (rows.next()) {
                reader.map(rows);
            }
        } catch (SQLFeatureNotSupportedException noKeys) {
            // There are none to read.
        }
    }

    /** Matches the name, and perhaps others, whichever sign the driver escapes with. */
    private static String pattern(String name) {
        return name.replaceAll("[\\\\/\\[%]", "_");
    }

    private static @Nullable String schemaOf(TableName name) {
        return name.schema().isEmpty() ? null : name.schema();
    }

    private static String text(ResultSet row, String label) throws SQLException {
        return Objects.requireNonNullElse(row.getString(label), "");
    }
}
