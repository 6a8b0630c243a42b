package dev.sluice.connections.system.jdbc.script;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.HeaderNames;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One database's ways with SQL that a user wrote. The defaults are those of standard SQL and JDBC. */
public interface Scripting {
    Scripting STANDARD = Set::of;

    Set<SqlSyntax> syntax();

    /** Whether the database refuses the statement, or ignores it, within a transaction. */
    default boolean runsAlone(SqlStatement statement) {
        return false;
    }

    /** The number of rows that a statement changed, from the number that the driver reported. */
    default long updateCount(SqlStatement statement, long reported) {
        return Math.max(0, reported);
    }

    /** The type of a result's column, counted from 1. */
    default ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        int precision = result.getPrecision(column);
        return switch (result.getColumnType(column)) {
            case Types.BOOLEAN -> ColumnType.BOOLEAN;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> ColumnType.BIGINT;
            case Types.DECIMAL, Types.NUMERIC ->
                precision > 0 && result.getScale(column) > 0
                        ? ColumnType.decimal(precision, result.getScale(column))
                        : ColumnType.DECIMAL;
            case Types.REAL -> ColumnType.sized(ColumnType.Kind.FLOAT, Float.SIZE);
            case Types.FLOAT, Types.DOUBLE -> ColumnType.DOUBLE;
            case Types.DATE -> ColumnType.DATE;
            case Types.TIME -> ColumnType.TIME;
            case Types.TIMESTAMP -> ColumnType.TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE -> ColumnType.TIMESTAMP_TZ;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> ColumnType.BINARY;
            default -> ColumnType.TEXT;
        };
    }

    /** Present where a column can hold anything, so that only all of its values tell its type. */
    default Optional<LateTypes> lateTypes(Schema declared) {
        return Optional.empty();
    }

    /** A result's columns, with names that are empty or repeated told apart. Any of them may hold a null. */
    default Schema schemaOf(ResultSetMetaData result) throws SQLException {
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= result.getColumnCount(); column++) {
            labels.add(Objects.requireNonNullElse(result.getColumnLabel(column), ""));
        }
        List<Column> columns = new ArrayList<>();
        for (String name : HeaderNames.of(labels)) {
            columns.add(new Column(name, typeOf(result, columns.size() + 1)));
        }
        return Schema.of(columns);
    }

    /** Learns a result's types in the one pass that reads it. */
    interface LateTypes {
        /** Gives a value as it is stored, and takes note of it. The column is counted from 1. */
        @Nullable
        Object read(ResultSet row, int column) throws SQLException;

        /** The types that all values so far have. */
        Schema schema();

        /** A stored value as the type that was found for its column. */
        Object convert(ColumnType type, Object stored);
    }
}
