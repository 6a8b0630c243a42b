package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Set;
import java.util.regex.Pattern;

/** DuckDB's ways with SQL that a user wrote. */
final class DuckDbScripting implements Scripting {
    private static final Pattern ALONE = Pattern.compile("((FORCE )?CHECKPOINT|ATTACH|DETACH)\\b.*");

    @Override
    public Set<SqlSyntax> syntax() {
        return Set.of(SqlSyntax.ESCAPE_STRINGS, SqlSyntax.DOLLAR_QUOTES, SqlSyntax.NESTED_COMMENTS);
    }

    @Override
    public boolean runsAlone(SqlStatement statement) {
        return ALONE.matcher(statement.head()).matches();
    }

    @Override
    public ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        return DuckDbTypes.of(result.getColumnTypeName(column));
    }
}
