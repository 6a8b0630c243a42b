package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Set;

/** The ways of MariaDB and MySQL with SQL that a user wrote. */
final class MariaDbScripting implements Scripting {
    @Override
    public Set<SqlSyntax> syntax() {
        return Set.of(SqlSyntax.BACKSLASH_ESCAPES, SqlSyntax.BACKTICK_NAMES, SqlSyntax.HASH_COMMENTS);
    }

    /** The driver's names are the catalog's, but for a few. A computed text is not held to its length. */
    @Override
    public ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        String full = result.getColumnTypeName(column).toLowerCase(Locale.ROOT).replace("integer", "int");
        if (full.equals("boolean")) {
            return ColumnType.BOOLEAN;
        }
        int precision = result.getPrecision(column);
        int scale = result.getScale(column);
        ColumnType type = MariaDbTypes.of(
                new MariaDbTypes.Declared(full.split(" ", 2)[0], full, precision, precision, scale, scale), false);
        boolean computed = result.getTableName(column).isEmpty();
        return computed && type.kind() == ColumnType.Kind.TEXT ? ColumnType.TEXT : type;
    }
}
