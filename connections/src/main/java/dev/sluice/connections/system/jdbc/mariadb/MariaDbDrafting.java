package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.draft.Drafting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** MariaDB's part in making tables all or nothing. */
record MariaDbDrafting(Dialect dialect) implements Drafting {
    private static final String TABLES = "select table_schema, table_name from information_schema.tables where ";

    /** A table's file has its name, with up to five characters for each that is not plain. */
    private static final int LONGEST_FILE_NAME = 250;

    @Override
    public List<TableName> startingWith(Session session, String prefix) throws SQLException {
        return session.query(
                TABLES + "table_name like ?",
                row -> new TableName(row.getString(1), row.getString(2)),
                prefix.replace("_", "\\_") + "%");
    }

    @Override
    public boolean has(Session session, TableName name) throws SQLException {
        return session.findsAny(TABLES + "table_schema = ? and table_name = ?", name.schema(), name.table());
    }

    @Override
    public int longestName() {
        return MariaDbDialect.LONGEST_NAME;
    }

    /** The server looks at privileges before it looks for a table, so they are tried on one that is not there. */
    @Override
    public void requireRenamable(Session side, TableName from, TableName to) throws SQLException {
        String name = to.table();
        if (!name.matches("[\\x{1}-\\x{FFFF}]*(?<!\\s)")
                || name.replaceAll("\\W", "@0000").length() > LONGEST_FILE_NAME) {
            throw new DataException(side.failures()
                    .sentence(
                            "create table " + name,
                            "a name there cannot end in a space, hold an emoji, or have that many signs."));
        }
        String absent = dialect.quote(new TableName(to.schema(), "sluice_" + UUID.randomUUID()));
        for (String probe : List.of("drop table %s", "alter table %s comment ''", "delete from %s")) {
            try {
                side.execute(probe.formatted(absent));
            } catch (SQLException e) {
                if (dialect.classify(e) != Fault.STALE) {
                    throw e;
                }
            }
        }
    }

    /** In one statement, so that no reader finds the table missing. */
    @Override
    public void putInPlace(Session side, TableName draft, TableName target, Optional<TableName> spare)
            throws SQLException {
        String rename = dialect.quote(draft) + " to " + dialect.quote(target);
        if (spare.isPresent() && has(side, target)) {
            String old = dialect.quote(spare.get());
            side.execute("rename table " + dialect.quote(target) + " to " + old + ", " + rename);
            side.execute("drop table " + old);
        } else {
            side.execute("rename table " + rename);
        }
    }

    @Override
    public boolean isClaimed(Session session, String claims, String id) throws SQLException {
        try {
            return session.findsAny("select 1 from " + claims + " where id = ? for update nowait", id);
        } catch (SQLException e) {
            if (!isTaken(e)) {
                throw e;
            }
            return true;
        } finally {
            session.restart();
        }
    }

    @Override
    public boolean isForbidden(SQLException failure) {
        return dialect.classify(failure) == Fault.DENIED || MariaDbErrors.isReadOnly(failure);
    }

    @Override
    public boolean isTaken(SQLException failure) {
        return MariaDbErrors.isLockedOrTaken(failure);
    }

    @Override
    public void undo(Session side, TableName table, Column now, Optional<ColumnType> before, String tag)
            throws SQLException {
        if (before.equals(Optional.of(now.type()))) {
            return;
        }
        dialect.lockToDrop(side, Relation.table(table));
        String name = dialect.quote(now.name());
        String lost = before.map(type -> wouldChange(name, now.type(), type)).orElse("true");
        if (side.findsAny("select 1 from " + dialect.quote(table) + " where " + name + " is not null and " + lost)) {
            return;
        }
        if (before.isPresent()) {
            dialect.statements().changeType(side, table, now, before.get());
        } else {
            side.execute("alter table " + dialect.quote(table) + " drop column " + name);
        }
    }

    /** What is out of range, the server refuses by itself. */
    private static String wouldChange(String value, ColumnType from, ColumnType to) {
        if (to.kind() == Kind.TEXT) {
            return "char_length(" + value + ") > " + to.size();
        } else if (to.kind() != Kind.INTEGER && to.kind() != Kind.DECIMAL) {
            return "true";
        }
        String number = "cast(" + value + " as decimal(65," + (to.kind() == Kind.INTEGER ? 0 : to.scale()) + "))";
        if (from.kind() != Kind.TEXT) {
            return number + " <> " + value;
        }
        String text = to.equals(MariaDbTypes.WIDE_DECIMAL) ? MariaDbStatements.unpadded(number) : number;
        return "cast(" + text + " as binary) <> " + value;
    }
}
