package dev.sluice.connections.system.jdbc.transaction;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.progress.OverlapException;
import dev.sluice.connections.store.progress.Progress;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.system.jdbc.session.Fault;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/**
 * How far each sequence is loaded, as rows of the receipts' table: {@code owner} is the reader, {@code unit} the sequence,
 * {@code step} the writer and {@code records} the mark. No journal has such an owner, so none prunes them.
 */
final class Marks {

    private final Session session;
    private final Progress progress;

    Marks(Session session, Progress progress) {
        this.session = session;
        this.progress = progress;
    }

    /**
     * Moves the marks past the write's spans, and keeps them locked until the transaction ends. Whoever else is moving
     * them is waited for.
     *
     * @return false, with the transaction begun anew, when the target has all of the spans
     * @throws OverlapException when it has some
     */
    boolean advance() throws SQLException {
        for (Span extent : progress.extents()) {
            if (!move(extent) && !start(extent)) {
                // Marks only rise, so what a new transaction sees to be loaded stays so, and needs no lock.
                session.restart();
                if (progress.isBehind(read())) {
                    return false;
                }
                throw new UnavailableException(
                        session.failures().sentence("write a receipt", "another node wrote it at the same time."));
            }
        }
        return true;
    }

    /** The comparison is in the update, which sees the latest commit under any isolation, or else fails. */
    private boolean move(Span extent) throws SQLException {
        String sql = "update " + ReceiptTable.TABLE + " set records = ?" + ReceiptTable.ONE + " and records <= ?";
        try (PreparedStatement update = session.prepare(sql)) {
            update.setLong(1, extent.to());
            update.setString(2, extent.sequence().reader());
            update.setString(3, extent.sequence().id());
            update.setString(4, progress.writer());
            update.setLong(5, extent.from());
            return update.executeUpdate() > 0;
        }
    }

    private boolean start(Span extent) throws SQLException {
        String sql = "insert into " + ReceiptTable.TABLE + " (owner, unit, step, records) values (?, ?, ?, ?)";
        try {
            session.execute(sql, extent.sequence().reader(), extent.sequence().id(), progress.writer(), extent.to());
            return true;
        } catch (SQLException e) {
            if (session.failures().classify(e) != Fault.REFUSED) {
                throw e;
            }
            return false;
        }
    }

    private Map<Sequence, Long> read() throws SQLException {
        String sql = "select records from " + ReceiptTable.TABLE + ReceiptTable.ONE;
        Map<Sequence, Long> marks = new HashMap<>();
        for (Span extent : progress.extents()) {
            Sequence sequence = extent.sequence();
            session.query(sql, row -> row.getLong(1), sequence.reader(), sequence.id(), progress.writer())
                    .forEach(mark -> marks.put(sequence, mark));
        }
        return marks;
    }
}
