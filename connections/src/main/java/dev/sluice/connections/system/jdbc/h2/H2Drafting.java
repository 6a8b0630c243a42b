package dev.sluice.connections.system.jdbc.h2;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.draft.Drafting;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.h2.api.ErrorCode;

/** H2's part in making tables all or nothing. */
record H2Drafting(Dialect dialect, H2Catalog catalog) implements Drafting {
    private static final int LONGEST_NAME = 256;

    @Override
    public List<TableName> startingWith(Session session, String prefix) throws SQLException {
        return catalog.startingWith(session, prefix).stream()
                .map(Relation::name)
                .toList();
    }

    @Override
    public boolean has(Session session, TableName name) throws SQLException {
        return catalog.has(session, name);
    }

    @Override
    public int longestName() {
        return LONGEST_NAME;
    }

    /** Whoever may create a table may rename it. */
    @Override
    public void requireRenamable(Session side, TableName from, TableName to) throws SQLException {
        if (has(side, from)) {
            try {
                rename(side, from, from);
            } catch (SQLException e) {
                // H2 looks at the user's rights before it finds the name taken.
                if (e.getErrorCode() != ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void putInPlace(Session side, TableName draft, TableName target, Optional<TableName> spare)
            throws SQLException {
        if (spare.isPresent()) {
            side.execute("drop table if exists " + dialect.quote(target));
        }
        rename(side, draft, target);
    }

    /** Only when nobody has the claim can it be made once more. */
    @Override
    public boolean isClaimed(Session session, String claims, String id) throws SQLException {
        int patience =
                session.query("select lock_timeout()", row -> row.getInt(1)).get(0);
        session.execute("set lock_timeout 1");
        try {
            session.execute("insert into " + claims + " (id) values (?)", id);
            return false;
        } catch (SQLException e) {
            if (!isTaken(e)) {
                throw e;
            }
            return true;
        } finally {
            session.restart();
            session.execute("set lock_timeout " + patience);
        }
    }

    @Override
    public boolean isForbidden(SQLException failure) {
        return dialect.classify(failure) == Fault.DENIED;
    }

    @Override
    public boolean isTaken(SQLException failure) {
        int code = failure.getErrorCode();
        return code == ErrorCode.DUPLICATE_KEY_1
                || code == ErrorCode.LOCK_TIMEOUT_1
                || code == ErrorCode.CONCURRENT_UPDATE_1;
    }

    /** It fills a copy, drops the table and renames the copy, and each step ends with a commit. */
    @Override
    public boolean altersUnlocked() {
        return true;
    }

    /** H2 numbers a copy by its session and a counter, which do not tell the latest. */
    @Override
    public List<TableName> standIns(Session session, TableName table) throws SQLException {
        if (has(session, table)) {
            return List.of();
        }
        String prefix = table.table() + "_COPY_";
        return startingWith(session, prefix).stream()
                .filter(copy -> copy.schema().equals(table.schema()))
                .filter(copy -> copy.table().substring(prefix.length()).matches("\\d+_\\d+"))
                .toList();
    }

    @Override
    public boolean hasWrittenInVain(Session session) throws SQLException {
        return catalog.holdsDroppedTable(session);
    }

    /** A constraint proves, and keeps it so, that nothing is lost. */
    @Override
    public void undo(Session side, TableName table, Column now, Optional<ColumnType> before, String tag)
            throws SQLException {
        String alter = "alter table " + dialect.quote(table);
        String guard = dialect.quote("sluice_" + tag);
        String name = dialect.quote(now.name());
        try {
            if (before.equals(Optional.of(now.type()))) {
                return;
            }
            String unused = before.map(type -> "cast(cast(%1$s as %2$s) as %3$s) = %1$s"
                            .formatted(name, H2Types.name(type), H2Types.name(now.type())))
                    .orElse(name + " is null");
            side.execute(alter + " add constraint if not exists " + guard + " check (" + unused + ")");
            if (before.isPresent()) {
                dialect.statements().changeType(side, table, now, before.get());
            } else {
                side.execute(alter + " drop column " + name);
            }
        } finally {
            side.execute(alter + " drop constraint if exists " + guard);
        }
    }

    private void rename(Session side, TableName from, TableName to) throws SQLException {
        side.execute("alter table " + dialect.quote(from) + " rename to " + dialect.quote(to));
    }
}
