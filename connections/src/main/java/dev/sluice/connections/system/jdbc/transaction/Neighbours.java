package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.read.JdbcTable;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.write.ServerWrite;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** What a transaction does with sources that are tables of its own database. */
final class Neighbours {
    private final Session session;
    private final Dialect dialect;
    private final OpenTables tables;

    Neighbours(Session session, Dialect dialect, OpenTables tables) {
        this.session = session;
        this.dialect = dialect;
        this.tables = tables;
    }

    /** The source, if this transaction sees it as its own connection would. */
    Optional<Relation> find(RowContent source) throws SQLException {
        return source instanceof JdbcTable table
                ? table.in(dialect.address(), session.connection().getMetaData().getUserName())
                : Optional.empty();
    }

    Optional<Schema> structureOf(RowContent source) throws SQLException {
        Optional<Relation> relation = find(source);
        return relation.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        dialect.catalog().structure(session, relation.get()).schema());
    }

    OptionalLong write(RowContent source, List<String> sourceColumns, TableWrite write) {
        String doing = write.change().doing();
        Optional<ServerWrite> planned = session.call(doing, () -> plan(source, sourceColumns, write));
        if (planned.isEmpty()) {
            return OptionalLong.empty();
        }
        AtomicLong count = new AtomicLong();
        session.send(doing, () -> count.set(planned.get().run()));
        return OptionalLong.of(count.get());
    }

    private Optional<ServerWrite> plan(RowContent source, List<String> sourceColumns, TableWrite write)
            throws SQLException {
        Optional<Relation> relation = find(source);
        if (relation.isEmpty() || (relation.get().kind() == Relation.Kind.VIEW && mayShowOwnChanges(write))) {
            return Optional.empty();
        }
        return ServerWrite.plan(session, dialect, relation.get(), sourceColumns, write);
    }

    /** Returns the number of rows that now have the other name. If it is empty, what was begun must be undone. */
    OptionalLong rename(Relation source, String path, String doing) throws SQLException {
        if (source.internal() || source.kind() != Relation.Kind.TABLE) {
            return OptionalLong.empty();
        }
        Optional<TableName> now;
        try {
            now = tables.rename(source, path, doing);
        } catch (SQLException e) {
            Fault fault = session.failures().classify(e);
            if (fault == Fault.LOST || fault == Fault.BUSY) {
                throw e;
            }
            // A copy needs fewer rights, and no names for the table's indexes.
            return OptionalLong.empty();
        }
        if (now.isEmpty()) {
            return OptionalLong.empty();
        }
        String count = "select count(*) from " + dialect.quote(now.get());
        return OptionalLong.of(session.query(count, row -> row.getLong(1)).get(0));
    }

    /** Within the transaction, a view over a table that it has emptied would show nothing to write. */
    private boolean mayShowOwnChanges(TableWrite write) throws SQLException {
        Set<TableName> changed = new HashSet<>(tables.emptied());
        if (write.change().action() != RowChange.Action.INSERT) {
            // An upsert reads its source again after it has updated.
            changed.add(write.table().name());
        }
        for (TableName table : changed) {
            if (dialect.catalog().mayHaveViews(session, table)) {
                return true;
            }
        }
        return false;
    }
}
