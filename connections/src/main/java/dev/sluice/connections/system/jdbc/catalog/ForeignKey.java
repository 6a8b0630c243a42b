package dev.sluice.connections.system.jdbc.catalog;

import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A reference from some columns of one table to another table, or to itself.
 *
 * @param name the constraint's; empty where the database gives it none
 */
public record ForeignKey(String name, TableName child, List<String> columns, TableName parent) {
    /** The keys of a table, as the driver reports them. */
    public static List<ForeignKey> reportedFor(Session session, TableName child) throws SQLException {
        try (ResultSet rows = session.connection().getMetaData().getImportedKeys(null, child.schema(), child.table())) {
            return read(rows, child, "PKTABLE_SCHEM");
        }
    }

    /**
     * Reads the answer of {@link DatabaseMetaData#getImportedKeys}.
     *
     * @param schemaLabel the column that holds the parent's schema, which some drivers call a catalog
     */
    public static List<ForeignKey> read(ResultSet rows, TableName child, String schemaLabel) throws SQLException {
        List<ForeignKey> parts = new ArrayList<>();
        while (rows.next()) {
            String schema = Objects.requireNonNullElse(rows.getString(schemaLabel), child.schema());
            TableName parent = new TableName(schema, rows.getString("PKTABLE_NAME"));
            List<String> column = List.of(rows.getString("FKCOLUMN_NAME"));
            parts.add(new ForeignKey(Objects.requireNonNullElse(rows.getString("FK_NAME"), ""), child, column, parent));
        }
        return joined(parts);
    }

    /** Makes whole keys of those that a catalog gives a column at a time. */
    public static List<ForeignKey> joined(List<ForeignKey> parts) {
        Map<List<Object>, ForeignKey> keys = new LinkedHashMap<>();
        parts.forEach(part -> keys.merge(List.of(part.name, part.child, part.parent), part, ForeignKey::and));
        return List.copyOf(keys.values());
    }

    private ForeignKey and(ForeignKey more) {
        return new ForeignKey(
                name,
                child,
                Stream.concat(columns.stream(), more.columns.stream()).toList(),
                parent);
    }
}
