package dev.sluice.connections.system.jdbc.replay;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A transaction that remembers what it has done, so that it can be rolled back whole and done again. That is how it
 * returns to a mark where there are no savepoints, and how it steps aside for DDL that would commit it.
 */
public final class ReplayingTransaction implements DatabaseTransaction {
    private final Session session;
    private final Dialect dialect;
    private final Attempts attempts;
    private final RowLog log = new RowLog();
    private final History history = new History();

    /** Tables that exist whether or not the transaction commits. */
    private final List<String> created = new ArrayList<>();

    private DatabaseTransaction current;

    /** What was begun and has not come to its end, and so is in no history. */
    private Pending pending = Pending.NOTHING;

    private Optional<LoggedWriter> latestWriter = Optional.empty();

    private enum Pending {
        NOTHING,
        /** The dialect's own bulk write, of which it may know that it has changed nothing. */
        WRITE,
        OTHER
    }

    public ReplayingTransaction(Session session, Dialect dialect, Attempts attempts) {
        this.session = session;
        this.dialect = dialect;
        this.attempts = attempts;
        this.current = attempts.withReceipt();
    }

    @Override
    public OptionalLong committedBefore() {
        return current.committedBefore();
    }

    @Override
    public Optional<Schema> structure(String table) {
        return current.structure(table);
    }

    @Override
    public boolean isEmpty(String table) {
        return current.isEmpty(table);
    }

    @Override
    public List<List<String>> keys(String table) {
        return current.keys(table);
    }

    @Override
    public void create(String table, Schema schema) {
        boolean wasMissing = structure(table).isEmpty();
        try {
            define(transaction -> transaction.create(table, schema), () -> created.add(table));
        } catch (DataException | InvalidException refusal) {
            // Not every database has a code of its own for that.
            if (wasMissing && structure(table).isPresent()) {
                throw new UnavailableException(
                        session.failures().sentence("create table " + table, "another has made it at the same time."));
            }
            throw refusal;
        }
    }

    /** Where DDL would commit, a table that exists is replaced without any. */
    @Override
    public void replace(String table, Schema schema) {
        if (structure(table).isEmpty()) {
            create(table, schema);
        } else {
            perform(transaction -> transaction.replace(table, schema));
        }
    }

    @Override
    public void truncate(String table) {
        perform(transaction -> transaction.truncate(table));
    }

    @Override
    public void alter(String table, Column column) {
        Optional<Column> seen = namesake(current, table, column);
        Consumer<DatabaseTransaction> check = transaction -> {
            if (dialect.commitsWithDefinitions()
                    && !namesake(transaction, table, column).equals(seen)) {
                throw overtaken("another has altered table " + table + " at the same time.");
            }
        };
        try {
            define(check.andThen(transaction -> transaction.alter(table, column)), () -> {});
        } catch (DataException refusal) {
            check.accept(current);
            throw refusal;
        }
    }

    @Override
    public OptionalLong rename(RowContent source, String table) {
        OptionalLong count = count(transaction -> transaction.rename(source, table));
        if (count.isEmpty()) {
            // It may have been tried, and have failed.
            redo();
        }
        return count;
    }

    @Override
    public Optional<Schema> structureOf(RowContent source) {
        return current.structureOf(source);
    }

    @Override
    public OptionalLong writeFrom(RowContent source, List<String> sourceColumns, RowChange change) {
        return count(transaction -> transaction.writeFrom(source, sourceColumns, change));
    }

    @Override
    public RowWriter insert(String table, List<Column> columns) {
        return write(RowChange.insert(table, columns));
    }

    @Override
    public RowWriter write(RowChange change) {
        return open(change, Pending.WRITE, current::write);
    }

    @Override
    public RowWriter writeLiterals(RowChange change) {
        return open(change, Pending.OTHER, current::writeLiterals);
    }

    @Override
    public void checkDeferred() {
        current.checkDeferred();
    }

    @Override
    public Mark mark() {
        return new Point(current, current.mark(), history.size());
    }

    @Override
    public void commit(long records) {
        List<String> made = List.copyOf(created);
        // A commit whose answer is lost may have made them for good.
        created.clear();
        try {
            current.commit(records);
        } catch (DataException refused) {
            created.addAll(made);
            throw refused;
        }
    }

    @Override
    public void close() {
        try (log;
                DatabaseTransaction last = current) {
            latestWriter.ifPresent(LoggedWriter::close);
            for (String table : created) {
                session.tidy(() -> attempts.dropIfEmpty(table));
            }
            created.clear();
        }
    }

    /** {@code onCommit} is run if the definition could not wait for the transaction. */
    private void define(Consumer<DatabaseTransaction> definition, Runnable onCommit) {
        try {
            if (!dialect.commitsWithDefinitions()) {
                perform(definition);
                return;
            }
            DatabaseTransaction aside = attempts.plain();
            definition.accept(aside);
            aside.commit(0);
            onCommit.run();
        } catch (CommitInDoubtException e) {
            // It is not the commit of the rows.
            throw new UnavailableException(e.getMessage(), e);
        } catch (DataException | InvalidException refusal) {
            redo();
            throw refusal;
        }
        redo();
    }

    private static Optional<Column> namesake(DatabaseTransaction transaction, String table, Column column) {
        return transaction.structure(table).stream()
                .flatMap(schema -> schema.columns().stream())
                .filter(each -> each.name().equals(column.name()))
                .findAny();
    }

    private void perform(Consumer<DatabaseTransaction> call) {
        pending = Pending.OTHER;
        call.accept(current);
        history.add(call);
        pending = Pending.NOTHING;
    }

    /** For a call that has done nothing if it gives no count. */
    private OptionalLong count(Function<DatabaseTransaction, OptionalLong> call) {
        pending = Pending.OTHER;
        OptionalLong count = call.apply(current);
        if (count.isPresent()) {
            history.add(transaction -> {
                if (!call.apply(transaction).equals(count)) {
                    throw overtaken("a source table has changed.");
                }
            });
        }
        pending = Pending.NOTHING;
        return count;
    }

    private RowWriter open(RowChange change, Pending kind, Function<RowChange, RowWriter> opener) {
        Optional<Mark> before = dialect.hasSavepoints() ? Optional.empty() : Optional.of(current.mark());
        pending = Pending.OTHER;
        LoggedWriter writer = new LoggedWriter(change, opener.apply(change), before);
        pending = kind;
        latestWriter = Optional.of(writer);
        return writer;
    }

    private void redo() {
        current = attempts.withReceipt();
        if (current.committedBefore().isPresent()) {
            throw overtaken("another attempt has committed it.");
        }
        pending = Pending.OTHER;
        try {
            history.playTo(current);
        } catch (DataException e) {
            throw overtaken(e.getMessage());
        }
        pending = Pending.NOTHING;
    }

    private UnavailableException overtaken(String reason) {
        return new UnavailableException(session.failures().sentence("do a transaction over again", reason));
    }

    /** A mark on one attempt, which a later attempt can only reach by the history. */
    private final class Point implements Mark {
        private final DatabaseTransaction owner;
        private final Mark own;
        private final int steps;

        Point(DatabaseTransaction owner, Mark own, int steps) {
            this.owner = owner;
            this.own = own;
            this.steps = steps;
        }

        @Override
        public void rollBack() {
            latestWriter.ifPresent(LoggedWriter::close);
            boolean nothingFinished = history.size() == steps;
            history.cutTo(steps);
            if (dialect.hasSavepoints() && owner.equals(current)) {
                own.rollBack();
            } else if (nothingFinished && pending == Pending.WRITE && dialect.isUntouchedByFailedWrite(session)) {
                latestWriter.flatMap(writer -> writer.before).ifPresent(Mark::rollBack);
            } else if (!nothingFinished || pending != Pending.NOTHING) {
                redo();
            }
            pending = Pending.NOTHING;
        }

        @Override
        public void release() {
            if (owner.equals(current)) {
                own.release();
            }
        }
    }

    private final class LoggedWriter implements RowWriter {
        private final RowChange change;
        private final RowWriter writer;
        private final RowLog.Track rows = log.newTrack();

        /** Tells the attempt that it may go on without this writer. */
        private final Optional<Mark> before;

        LoggedWriter(RowChange change, RowWriter writer, Optional<Mark> before) {
            this.change = change;
            this.writer = writer;
            this.before = before;
        }

        @Override
        public void append(RowBatch batch) {
            writer.append(batch);
            rows.add(batch);
        }

        @Override
        public void finish() {
            writer.finish();
            history.add(change, rows);
            pending = Pending.NOTHING;
        }

        @Override
        public void close() {
            writer.close();
        }
    }
}
