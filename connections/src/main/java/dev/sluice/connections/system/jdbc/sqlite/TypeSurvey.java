package dev.sluice.connections.system.jdbc.sqlite;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.dialect.Query;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the type that all of a column's values have. A declared type is only a wish in SQLite, so it holds when every
 * value bears it out; otherwise the narrowest type that loses nothing does, which in the end is text.
 */
final class TypeSurvey implements Scripting.LateTypes {
    private static final List<ColumnType> FALLBACKS =
            List.of(ColumnType.BIGINT, ColumnType.DOUBLE, ColumnType.DECIMAL, ColumnType.BINARY);

    private final Schema declared;
    private final List<List<ColumnType>> candidates;
    private final boolean[] seen;

    TypeSurvey(Schema declared) {
        this.declared = declared;
        this.candidates = declared.columns().stream()
                .map(column -> candidates(column.type()))
                .toList();
        this.seen = new boolean[declared.size()];
    }

    /** Runs the query, for no more than to see its values. */
    static Schema of(Session session, Query query, Schema declared) throws SQLException {
        TypeSurvey survey = new TypeSurvey(declared);
        try (PreparedStatement statement = session.prepare(query.sql())) {
            query.bind(statement);
            try (ResultSet rows = statement.executeQuery()) {
                while (!survey.candidates.stream().allMatch(List::isEmpty) && rows.next()) {
                    survey.narrow(rows);
                }
            }
        }
        return survey.schema();
    }

    @Override
    public @Nullable Object read(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value != null) {
            seen[column - 1] = true;
            candidates.get(column - 1).removeIf(type -> !fits(type, value));
        }
        return value instanceof Integer small ? (Object) small.longValue() : value;
    }

    @Override
    public Schema schema() {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < seen.length; i++) {
            ColumnType wish = declared.column(i).type();
            ColumnType found = candidates.get(i).stream().findFirst().orElse(ColumnType.TEXT);
            columns.add(declared.column(i).typed(!seen[i] && isLoose(wish) ? ColumnType.TEXT : found));
        }
        return declared.withColumns(columns);
    }

    @Override
    public Object convert(ColumnType type, Object stored) {
        return requireNonNull(StoredValues.as(type, stored));
    }

    private void narrow(ResultSet row) throws SQLException {
        for (int i = 0; i < seen.length; i++) {
            if (!candidates.get(i).isEmpty()) {
                read(row, i + 1);
            }
        }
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
