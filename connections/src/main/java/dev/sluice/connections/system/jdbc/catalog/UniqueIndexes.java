package dev.sluice.connections.system.jdbc.catalog;

import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a table's unique indexes from a driver's metadata. */
final class UniqueIndexes {
    private UniqueIndexes() {}

    static List<List<String>> of(Session session, TableName table) throws SQLException {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Set<String> partial = new HashSet<>();
        Connection connection = session.connection();
        DatabaseMetaData metadata = connection.getMetaData();
        boolean hasSchemas = metadata.supportsSchemasInTableDefinitions();
        String catalog = hasSchemas ? connection.getCatalog() : table.schema();
        try (ResultSet rows =
                metadata.getIndexInfo(catalog, hasSchemas ? table.schema() : null, table.table(), true, true)) {
            while (rows.next()) {
                String index = rows.getString("INDEX_NAME");
                String column = rows.getString("COLUMN_NAME");
                String filter = rows.getString("FILTER_CONDITION");
                if (column == null || (filter != null && !filter.isEmpty())) {
                    partial.add(index);
                } else {
                    columns.computeIfAbsent(index, any -> new ArrayList<>()).add(column);
                }
            }
        } catch (SQLFeatureNotSupportedException unknown) {
            return List.of();
        }
        columns.keySet().removeAll(partial);
        return List.copyOf(columns.values());
    }
}
