package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.TabbedRows;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Streams rows into one COPY, so that the server stores some while the next are converted. COPY would round and trim
 * without a word; the converters see to it that there is nothing to round or trim.
 */
final class CopyWriter implements RowWriter {
    private static final int SEND_AT = 64 * 1024;

    private final Session session;
    private final List<Column> columns;
    private final String doing;
    private final CopyIn copy;
    private final TabbedRows buffer = TabbedRows.withoutNul();
    private List<Converter> converters = List.of();
    private @Nullable Schema source;
    private boolean numbered;
    private long count;

    CopyWriter(Session session, String sql, List<Column> columns, String doing) {
        this.session = session;
        this.columns = columns;
        this.doing = doing;
        this.copy = session.call(
                doing,
                () -> session.connection()
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn(sql));
    }

    /** Has each row end in one more field, which counts the rows. */
    void numberRows() {
        numbered = true;
    }

    @Override
    public void append(RowBatch batch) {
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            converters = IntStream.range(0, columns.size())
                    .mapToObj(i -> Converters.between(
                            batch.schema().column(i), columns.get(i).type()))
                    .toList();
        }
        for (int row = 0; row < batch.size(); row++) {
            encode(batch, row);
            if (buffer.length() >= SEND_AT) {
                session.send(doing, this::sendBuffer);
            }
        }
    }

    @Override
    public void finish() {
        session.send(doing, () -> {
            sendBuffer();
            copy.endCopy();
        });
    }

    /** A COPY that will not end keeps the connection locked, even against a rollback. */
    @Override
    public void close() {
        session.tidy(() -> {
            try {
                if (copy.isActive()) {
                    copy.cancelCopy();
                }
            } catch (SQLException e) {
                session.connection().abort(Runnable::run);
                throw e;
            }
        });
    }

    private void encode(RowBatch batch, int row) {
        buffer.fields(batch, row, converters);
        if (numbered) {
            buffer.field(Long.toString(++count));
        }
        buffer.endRow();
    }

    private void sendBuffer() throws SQLException {
        if (buffer.length() > 0) {
            copy.writeToCopy(buffer.bytes(), 0, buffer.length());
            buffer.clear();
        }
    }
}
