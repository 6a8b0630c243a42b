package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** PostgreSQL's ways with SQL that a user wrote. */
final class PostgresScripting implements Scripting {
    private static final Pattern ALONE = Pattern.compile(
            "(VACUUM|CLUSTER|REINDEX|ALTER SYSTEM|DISCARD ALL|(CREATE|DROP) (DATABASE|TABLESPACE|SUBSCRIPTION)"
                    + "|(CREATE|CREATE UNIQUE|DROP) INDEX CONCURRENTLY)\\b.*");

    /** The driver's own names for integers that have a sequence. */
    private static final Map<String, String> SERIALS =
            Map.of("smallserial", "int2", "serial", "int4", "bigserial", "int8");

    @Override
    public Set<SqlSyntax> syntax() {
        return Set.of(
                SqlSyntax.ESCAPE_STRINGS,
                SqlSyntax.DOLLAR_QUOTES,
                SqlSyntax.NESTED_COMMENTS,
                SqlSyntax.QUESTION_MARK_OPERATORS);
    }

    @Override
    public boolean runsAlone(SqlStatement statement) {
        return ALONE.matcher(statement.head()).matches();
    }

    @Override
    public ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        String name = result.getColumnTypeName(column);
        ColumnType plain = PostgresTypes.of(SERIALS.getOrDefault(name, name), -1, name);
        int precision = result.getPrecision(column);
        int scale = result.getScale(column);
        return switch (name) {
            case "numeric" -> precision > 0 && scale <= precision ? ColumnType.decimal(precision, scale) : plain;
            case "varchar", "bpchar" ->
                precision > 0 ? new ColumnType(plain.kind(), precision, plain.scale(), plain.nativeName()) : plain;
            case "time", "timestamp", "timestamptz" -> ColumnType.sized(plain.kind(), scale);
            default -> plain;
        };
    }
}
