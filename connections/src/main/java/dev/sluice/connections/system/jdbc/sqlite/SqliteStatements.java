package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** SQLite's statements. */
final class SqliteStatements extends Statements {
    SqliteStatements(Dialect dialect) {
        super(dialect);
    }

    @Override
    public Optional<RowStatement> merge(Session session, TableWrite write) {
        return write.hasUniqueKey() && write.fillsRequiredColumns()
                ? Optional.of(RowStatement.of(insertInto(write) + values(write) + onConflict(write)))
                : Optional.empty();
    }

    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Converter storing = SqliteBinders.storing(source, target);
        return value -> {
            Object stored = storing.convert(value);
            if (stored instanceof Double real && real.isInfinite()) {
                return real > 0 ? "9e999" : "-9e999";
            } else if (stored instanceof String text && text.indexOf('\0') >= 0) {
                // A NUL would end the statement.
                return "unistr("
                        + dialect.literal(session, text.replace("\\", "\\\\").replace("\0", "\\0000")) + ")";
            }
            return Speller.standard(session, dialect, stored);
        };
    }

    @Override
    public String updateFrom(TableWrite write, String rows) {
        return updateByJoin(write, rows);
    }

    /** A column can hold anything, so the doubts are about each value, whatever its column was declared as. */
    @Override
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to) {
        if (to.equals(SqliteTypes.ANY) || to.equals(SqliteTypes.ANY_NUMBER)) {
            return Optional.of(Passage.of(value));
        } else if (to.kind() == Kind.TEXT && !to.equals(SqliteTypes.UNKNOWN) && from.kind() != Kind.BOOLEAN) {
            return Optional.of(Passage.of(
                    "cast(" + value + " as text)",
                    isNot(value, "'text', 'integer'"),
                    "length(" + value + ") > " + to.size()));
        }
        return switch (to.kind()) {
            case INTEGER -> Optional.of(Passage.of(value, isNot(value, "'integer'")));
            case DECIMAL -> Optional.of(new Passage(value, beyondDecimal(value, to)));
            case FLOAT ->
                Optional.of(Passage.of(
                        value, isNot(value, "'integer', 'real'"), value + " <> cast(" + value + " as real)"));
            case BINARY -> Optional.of(Passage.of(value, isNot(value, "'blob'")));
            default -> from.equals(to) ? Optional.of(Passage.of(value)) : isoDate(value, to);
        };
    }

    @Override
    public void changeType(Session session, TableName table, Column column, ColumnType type) throws SQLException {
        new Rebuild(session, dialect, table).retype(column.name(), SqliteTypes.name(type));
    }

    @Override
    public boolean rename(Session session, TableName from, TableName to) throws SQLException {
        session.execute("alter table " + dialect.quote(from) + " rename to " + dialect.quote(to.table()));
        return true;
    }

    private static List<String> beyondDecimal(String value, ColumnType type) {
        List<String> doubts = new ArrayList<>(List.of(isNot(value, "'integer', 'real'")));
        if (type.isBounded()) {
            doubts.addAll(Passage.beyondDecimal(value, type));
        }
        return doubts;
    }

    private static Optional<Passage> isoDate(String value, ColumnType to) {
        return to.kind() == Kind.DATE
                ? Optional.of(Passage.of(value, value + " is not date(" + value + ", '+0 days')"))
                : Optional.empty();
    }

    private static String isNot(String value, String storageClasses) {
        return "typeof(" + value + ") not in ('null', " + storageClasses + ")";
    }
}
