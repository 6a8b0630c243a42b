package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.system.jdbc.OpenTables.Table;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.session.Session;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One database transaction, which begins with its receipt. */
final class JdbcTransaction implements TableTransaction {
    private static final Logger LOG = LoggerFactory.getLogger(JdbcTransaction.class);

    private final Database database;
    private final Dialect dialect;
    private final Session session;
    private final Receipts receipts;
    private final Optional<Receipt> receipt;
    private final OptionalLong committedBefore;
    private final TableMaker maker;
    private final OpenTables tables;

    /** The writer whose rows are not all in: it is at work, or it failed and no mark has undone it. */
    private @Nullable TrackedWriter unfinished;

    private int marks;
    private boolean settled;

    JdbcTransaction(Database database, Session session, Receipts receipts, Optional<Receipt> receipt) {
        this.database = database;
        this.dialect = database.dialect();
        this.session = session;
        this.receipts = receipts;
        this.receipt = receipt;
        this.maker = dialect.tableMaker(session);
        this.tables = new OpenTables(database, session, maker);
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
            return found.isEmpty()
                    || !dialect.hasRows(session, found.get().relation().name());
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
        session.run(
                doing,
                () -> dialect.truncate(session, tables.require(table, doing).relation()));
    }

    @Override
    public RowWriter insert(String table, List<Column> columns) {
        requireNoUnfinishedWriter();
        String doing = "insert into table " + table;
        Table target = session.call(doing, () -> tables.require(table, doing));
        if (columns.isEmpty()) {
            throw new DataException(session.failures().sentence(doing, "none of its columns is given a value."));
        }
        for (Column column : columns) {
            if (target.structure().computed().contains(column.name())) {
                String reason = "its column " + column.name() + " is computed. Leave it out of the mapping.";
                throw new DataException(session.failures().sentence(doing, reason));
            }
        }
        TrackedWriter writer = new TrackedWriter(dialect.insert(session, target.relation(), columns, doing));
        unfinished = writer;
        return writer;
    }

    @Override
    public void checkDeferred() {
        session.send("keep the deferred constraints", () -> dialect.checkDeferred(session));
    }

    @Override
    public Mark mark() {
        requireNoUnfinishedWriter();
        String savepoint = "savepoint sluice_" + ++marks;
        session.run("set a savepoint", () -> session.execute(savepoint));
        return new Savepoint(savepoint, tables.checkpoint());
    }

    @Override
    public void commit(long records) {
        if (committedBefore.isPresent()) {
            return;
        }
        requireNoUnfinishedWriter();
        receipt.ifPresent(written -> receipts.complete(session, written, records));
        session.run("commit", maker::beforeCommit);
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

    private void requireNoUnfinishedWriter() {
        if (unfinished != null) {
            throw new IllegalStateException("A writer was neither finished nor undone.");
        }
    }

    /** Keeps half a write from being committed. */
    private final class TrackedWriter implements RowWriter {
        private final RowWriter writer;
        private @Nullable RuntimeException failure;
        private boolean closed;

        TrackedWriter(RowWriter writer) {
            this.writer = writer;
        }

        @Override
        public void append(RowBatch batch) {
            track(() -> writer.append(batch));
        }

        @Override
        public void finish() {
            track(writer::finish);
            unfinished = null;
            close();
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                writer.close();
            }
        }

        private void track(Runnable work) {
            if (failure != null || closed) {
                throw new IllegalStateException("The writer has ended.", failure);
            }
            try {
                work.run();
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
    }

    /** Spoken in SQL, since SQLite's driver leaves auto-commit mode for a savepoint of its own. */
    private final class Savepoint implements Mark {
        private final String savepoint;
        private final Runnable restoreTables;

        Savepoint(String savepoint, Runnable restoreTables) {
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
                session.run("go back to a savepoint", () -> session.execute("rollback to " + savepoint));
            } catch (InvalidException savepointIsGone) {
                // A constraint or trigger may end the whole transaction. Then the refusal is final.
                if (undone != null && undone.failure instanceof RefusedException refusal) {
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
            session.run("release a savepoint", () -> session.execute("release " + savepoint));
        }
    }
}
