package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the type that all of a column's values have. A declared type is only a wish in SQLite, so it holds when every
 * value bears it out; otherwise the narrowest type that loses nothing does, which in the end is text.
 */
final class TypeSurvey {
    private static final List<ColumnType> FALLBACKS =
            List.of(ColumnType.BIGINT, ColumnType.DOUBLE, ColumnType.DECIMAL, ColumnType.BINARY);

    private TypeSurvey() {}

    static Schema of(Session session, Query query, Schema declared) throws SQLException {
        List<List<ColumnType>> candidates = declared.columns().stream()
                .map(column -> candidates(column.type()))
                .toList();
        boolean[] seen = new boolean[declared.size()];
        try (PreparedStatement statement = session.prepare(query.sql())) {
            query.bind(statement);
            try (ResultSet rows = statement.executeQuery()) {
                while (!candidates.stream().allMatch(List::isEmpty) && rows.next()) {
                    for (int i = 0; i < seen.length; i++) {
                        seen[i] |= narrow(candidates.get(i), rows, i + 1);
                    }
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < seen.length; i++) {
            ColumnType wish = declared.column(i).type();
            ColumnType found = candidates.get(i).stream().findFirst().orElse(ColumnType.TEXT);
            columns.add(declared.column(i).typed(!seen[i] && isLoose(wish) ? ColumnType.TEXT : found));
        }
        return declared.withColumns(columns);
    }

    /** Returns whether there was a value to judge by. */
    private static boolean narrow(List<ColumnType> candidates, ResultSet row, int column) throws SQLException {
        Object value = candidates.isEmpty() ? null : row.getObject(column);
        if (value != null) {
            candidates.removeIf(type -> !fits(type, value));
        }
        return value != null;
    }

    /** Every number but infinity is a decimal, which is quicker to know than to work out. */
    private static boolean fits(ColumnType type, Object value) {
        if (type.equals(ColumnType.DECIMAL)) {
            return value instanceof Number number && Double.isFinite(number.doubleValue());
        }
        return StoredValues.as(type, value) != null;
    }

    private static List<ColumnType> candidates(ColumnType declared) {
        Set<ColumnType> types = new LinkedHashSet<>();
        if (!isLoose(declared)) {
            types.add(declared);
        }
        if (declared.kind() == Kind.DECIMAL) {
            types.add(ColumnType.DECIMAL);
        } else if (declared.kind() == Kind.TIMESTAMP) {
            types.add(ColumnType.TIMESTAMP_TZ);
        }
        types.addAll(FALLBACKS);
        return declared.equals(ColumnType.TEXT) ? new ArrayList<>() : new ArrayList<>(types);
    }

    private static boolean isLoose(ColumnType type) {
        return type.kind() == Kind.TEXT && !type.nativeName().isEmpty();
    }
}
