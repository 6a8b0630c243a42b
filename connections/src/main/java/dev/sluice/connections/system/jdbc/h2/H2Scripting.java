package dev.sluice.connections.system.jdbc.h2;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Set;

/** H2's ways with SQL that a user wrote. */
final class H2Scripting implements Scripting {
    @Override
    public Set<SqlSyntax> syntax() {
        return Set.of(
                SqlSyntax.DOLLAR_QUOTES, SqlSyntax.BACKTICK_NAMES, SqlSyntax.SLASH_COMMENTS, SqlSyntax.NESTED_COMMENTS);
    }

    /** H2 gives a literal its own length, which a table made from the result should not be held to. */
    @Override
    public ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        int precision = result.getPrecision(column);
        int scale = result.getScale(column);
        ColumnType type = H2Types.of(result.getColumnTypeName(column), precision, precision, scale, scale);
        boolean computed = result.getTableName(column).isEmpty();
        return computed && type.kind() == ColumnType.Kind.TEXT ? ColumnType.TEXT : type;
    }
}
