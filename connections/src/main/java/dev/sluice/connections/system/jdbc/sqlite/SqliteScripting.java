package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.script.Scripting;
import dev.sluice.connections.system.jdbc.script.SqlStatement;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sqlite.core.CoreStatement;

/** SQLite's ways with SQL that a user wrote. */
final class SqliteScripting implements Scripting {
    private static final Pattern ALONE = Pattern.compile(
            "(VACUUM|DETACH|PRAGMA( \\S+)? (FOREIGN_KEYS|JOURNAL_MODE|SYNCHRONOUS|WAL_CHECKPOINT))\\b.*");

    @Override
    public Set<SqlSyntax> syntax() {
        return Set.of(SqlSyntax.BACKTICK_NAMES, SqlSyntax.BRACKET_NAMES);
    }

    @Override
    public boolean runsAlone(SqlStatement statement) {
        return ALONE.matcher(statement.head()).matches();
    }

    /** After any other statement, SQLite repeats the count of the last change. */
    @Override
    public long updateCount(SqlStatement statement, long reported) {
        return statement.role() == SqlStatement.Role.DATA_CHANGE ? Math.max(0, reported) : 0;
    }

    /** For an expression, the driver would name the type of its first value. */
    @Override
    public ColumnType typeOf(ResultSetMetaData result, int column) throws SQLException {
        ResultSet rows = (ResultSet) result;
        String declared = ((CoreStatement) rows.getStatement())
                .pointer.safeRun((database, statement) -> database.column_decltype(statement, column - 1));
        return SqliteTypes.of(Objects.requireNonNullElse(declared, ""));
    }

    @Override
    public Optional<LateTypes> lateTypes(Schema declared) {
        return Optional.of(new TypeSurvey(declared));
    }
}
