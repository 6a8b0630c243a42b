package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.ReturnPoint;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.transaction.OpenTables.Table;
import dev.sluice.connections.system.jdbc.write.StatementWriter;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One database transaction, which begins with its receipt. */
final class JdbcTransaction implements DatabaseTransaction {
    private static final Logger LOG = LoggerFactory.getLogger(JdbcTransaction.class);

    private final Database database;
    private final Dialect dialect;
    private final Session session;
    private final ReceiptTable receipts;
    private final Optional<Receipt> receipt;
    private final OptionalLong committedBefore;
    private final TableMaker maker;
    private final OpenTables tables;
    private final Neighbours neighbours;

    /** The writer whose rows are not all in: it is at work, or it failed and no mark has undone it. */
    private @Nullable TrackedWriter unfinished;

    private int marks;
    private boolean changedRows;
    private boolean settled;

    JdbcTransaction(Database database, Session session, ReceiptTable receipts, Optional<Receipt> receipt) {
        this.database = database;
        this.dialect = database.dialect();
        this.session = session;
        this.receipts = receipts;
        this.receipt = receipt;
        this.maker = dialect.tableMaker(session);
        this.tables = new OpenTables(database, session, maker);
        this.neighbours = new Neighbours(session, dialect, tables);
        this.committedBefore = receipt.isPresent() ? receipts.claim(session, receipt.get()) : OptionalLong.empty();
        if (committedBefore.isPresent()) {
            // That attempt may have ended right after its commit.
            session.sync();
            database.settle(session);
        }
    }

    @Override
    public OptionalLong committedBefore() {
        return committedBefore;
    }

    @Override
    public Optional<Schema> structure(String table) {
        return session.call("look at table " + table, () -> tables.find(table))
                .map(found -> found.structure().schema());
    }

    @Override
    public boolean isEmpty(String table) {
        return session.call("look at table " + table, () -> {
            Optional<Table> found = tables.find(table);
            return found.isEmpty() || !hasRows(found.get().relation().name());
        });
    }

    @Override
    public void create(String table, Schema schema) {
        String doing = "create table " + table;
        session.run(doing, () -> {
            if (tables.find(table).isPresent()) {
                throw new DataException(session.failures().sentence(doing, "it exists already."));
            }
            tables.make(table, schema, Optional.empty(), doing);
        });
    }

    @Override
    public void replace(String table, Schema schema) {
        String doing = "replace table " + table;
        session.run(doing, () -> {
            Optional<Table> old = tables.find(table);
            if (old.isPresent() && old.get().relation().isView()) {
                throw new InvalidException(session.failures().sentence(doing, "it is a view. Name a table instead."));
            }
            tables.make(table, schema, old, doing);
        });
    }

    @Override
    public void truncate(String table) {
        String doing = "truncate table " + table;
        changedRows = true;
        session.run(doing, () -> tables.truncate(table, doing));
    }

    @Override
    public void alter(String table, Column column) {
        String doing = "evolve column " + column.name() + " of table " + table;
        Mark before = markForDefinition();
        try {
            session.run(doing, () -> tables.alter(table, column, doing));
        } catch (DataException | InvalidException refusal) {
            before.rollBack();
            // Other inputs may fit the table as it is.
            throw new DataException(refusal.getMessage(), refusal);
        }
        before.release();
    }

    @Override
    public OptionalLong rename(RowContent source, String table) {
        String doing = "rename " + source.name() + " to " + table;
        Optional<Relation> relation = session.call(doing, () -> neighbours.find(source));
        if (relation.isEmpty()) {
            return OptionalLong.empty();
        }
        Mark before = markForDefinition();
        OptionalLong count = session.call(doing, () -> neighbours.rename(relation.get(), table, doing));
        if (count.isEmpty()) {
            before.rollBack();
        } else {
            before.release();
        }
        return count;
    }

    @Override
    public List<List<String>> keys(String table) {
        String doing = "look at table " + table;
        return session.call(doing, () -> tables.keys(tables.require(table, doing)));
    }

    @Override
    public RowWriter insert(String table, List<Column> columns) {
        return write(RowChange.insert(table, columns));
    }

    @Override
    public RowWriter write(RowChange change) {
        TableWrite write = describe(change);
        if (change.action() == RowChange.Action.INSERT) {
            return track(dialect.insert(session, write.table(), change.columns(), change.doing()));
        }
        return track(session.call(change.doing(), () -> dialect.statements().bulkByKey(session, write))
                .orElseGet(() -> StatementWriter.withParameters(session, dialect, write)));
    }

    @Override
    public RowWriter writeLiterals(RowChange change) {
        return track(StatementWriter.withLiterals(session, dialect, describe(change)));
    }

    @Override
    public Optional<Schema> structureOf(RowContent source) {
        return session.call("look at table " + source.name(), () -> neighbours.structureOf(source));
    }

    @Override
    public OptionalLong writeFrom(RowContent source, List<String> sourceColumns, RowChange change) {
        return neighbours.write(source, sourceColumns, describe(change));
    }

    @Override
    public void checkDeferred() {
        session.send("keep the deferred constraints", () -> dialect.checkDeferred(session));
    }

    @Override
    public Mark mark() {
        return mark(dialect.hasSavepoints());
    }

    @Override
    public void commit(long records) {
        if (committedBefore.isPresent()) {
            return;
        }
        requireNoUnfinishedWriter();
        receipt.ifPresent(written -> receipts.complete(session, written, records));
        session.run("commit", maker::beforeCommit);
        // From here on the uncommitted receipt keeps the next holder waiting, so the rows cannot come twice.
        receipt.ifPresent(written -> written.lease().confirm());
        session.commit();
        if (maker.needsSettling()) {
            settleCommitted();
        }
    }

    @Override
    public void close() {
        if (unfinished != null) {
            unfinished.close();
        }
        session.close();
        if (maker.needsSettling() && !settled) {
            settled = true;
            try {
                database.read(new Cancellation()).close();
            } catch (SluiceException e) {
                LOG.debug("A table's draft is left for the next session to drop.", e);
            }
        }
    }

    /** The rows are in, so no failure from here on may pass for a rollback. */
    private void settleCommitted() {
        try {
            database.read(new Cancellation()).close();
            settled = true;
        } catch (SluiceException e) {
            throw new CommitInDoubtException(e.getMessage(), e);
        }
    }

    /** Where transactions are replayed, that is also what undoes a definition. */
    private Mark markForDefinition() {
        return mark(!dialect.needsReplay());
    }

    private Mark mark(boolean inDatabase) {
        requireNoUnfinishedWriter();
        ReturnPoint point = inDatabase
                ? session.call("set a savepoint", () -> dialect.savepoint(session, "sluice_" + ++marks))
                : ReturnPoint.NONE;
        return new Savepoint(point, tables.checkpoint());
    }

    /** The table may yet have to be altered. */
    private boolean hasRows(TableName table) throws SQLException {
        if (changedRows || !maker.worksAside()) {
            return dialect.hasRows(session, table);
        }
        try (Session side = session.sibling()) {
            return dialect.hasRows(side, table);
        }
    }

    private TableWrite describe(RowChange change) {
        changedRows = true;
        requireNoUnfinishedWriter();
        return session.call(change.doing(), () -> tables.describe(change));
    }

    private RowWriter track(RowWriter writer) {
        TrackedWriter tracked = new TrackedWriter(writer, () -> unfinished = null);
        unfinished = tracked;
        return tracked;
    }

    private void requireNoUnfinishedWriter() {
        if (unfinished != null) {
            throw new IllegalStateException("A writer was neither finished nor undone.");
        }
    }

    private final class Savepoint implements Mark {
        private final ReturnPoint savepoint;
        private final Runnable restoreTables;

        Savepoint(ReturnPoint savepoint, Runnable restoreTables) {
            this.savepoint = savepoint;
            this.restoreTables = restoreTables;
        }

        @Override
        public void rollBack() {
            TrackedWriter undone = unfinished;
            if (undone != null) {
                undone.close();
            }
            try {
                session.run("go back to a savepoint", savepoint.rollBack());
            } catch (InvalidException savepointIsGone) {
                // A constraint or trigger may end the whole transaction. Then the refusal is final.
                if (undone != null && undone.failure() instanceof RefusedException refusal) {
                    throw new DataException(refusal.getMessage(), refusal);
                }
                throw savepointIsGone;
            }
            unfinished = null;
            restoreTables.run();
            release();
        }

        @Override
        public void release() {
            requireNoUnfinishedWriter();
            session.run("release a savepoint", savepoint.release());
        }
    }
}
