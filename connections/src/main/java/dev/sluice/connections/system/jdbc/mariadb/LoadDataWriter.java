package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.TabbedRows;
import java.io.ByteArrayInputStream;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends rows through LOAD DATA LOCAL, a chunk at a time. That statement skips or bends a bad row with no more than a
 * warning. So a chunk that raises any is taken back and sent as plain inserts, which then have the last word.
 */
final class LoadDataWriter implements RowWriter {
    private static final Logger LOG = LoggerFactory.getLogger(LoadDataWriter.class);

    private static final int CHUNK_BYTES = 1 << 20;
    private static final int CHUNK_ROWS = 20_000;

    /** Fewer rows get there sooner as inserts, unless they are large. Then an insert might not fit a packet. */
    private static final int FEWEST_ROWS = 200;

    private final Session session;
    private final MariaDbDialect dialect;
    private final TableName table;
    private final List<Column> columns;
    private final String doing;
    private final RowWriter inserts;
    private final TabbedRows encoded = TabbedRows.withNul();
    private final List<RowBatch> chunk = new ArrayList<>();
    private List<Converter> converters = List.of();
    private @Nullable Schema source;
    private int rows;
    private Way way = Way.UNTRIED;

    private enum Way {
        UNTRIED,
        LOAD,
        INSERTS
    }

    /** Takes over {@code inserts}, which writes the same columns. */
    LoadDataWriter(
            Session session,
            MariaDbDialect dialect,
            TableName table,
            List<Column> columns,
            String doing,
            RowWriter inserts) {
        this.session = session;
        this.dialect = dialect;
        this.table = table;
        this.columns = columns;
        this.doing = doing;
        this.inserts = inserts;
    }

    @Override
    public void append(RowBatch batch) {
        if (way == Way.INSERTS) {
            inserts.append(batch);
            return;
        }
        if (!batch.schema().equals(source)) {
            source = batch.schema();
            converters = IntStream.range(0, columns.size())
                    .mapToObj(i ->
                            converter(batch.schema().column(i), columns.get(i).type()))
                    .toList();
        }
        for (int row = 0; row < batch.size(); row++) {
            encoded.fields(batch, row, converters);
            encoded.endRow();
        }
        chunk.add(batch);
        rows += batch.size();
        if (encoded.length() >= CHUNK_BYTES || rows >= CHUNK_ROWS) {
            sendChunk();
        }
    }

    @Override
    public void finish() {
        sendChunk();
        inserts.finish();
    }

    @Override
    public void close() {
        inserts.close();
    }

    private void sendChunk() {
        if (rows >= FEWEST_ROWS || encoded.length() >= CHUNK_BYTES) {
            session.send(doing, this::tryToLoad);
        }
        chunk.forEach(inserts::append);
        chunk.clear();
        encoded.clear();
        rows = 0;
    }

    /** Empties the chunk if it went in. */
    private void tryToLoad() throws SQLException {
        // The server forgets the warnings of a trigger, and with them what the trigger bent.
        if (way == Way.UNTRIED && dialect.catalog().hasTriggers(session, table)) {
            way = Way.INSERTS;
            return;
        }
        way = Way.LOAD;
        try (Statement statement = session.connection().createStatement()) {
            statement.execute("savepoint sluice_chunk");
            if (load(statement)) {
                chunk.clear();
            } else {
                statement.execute("rollback to savepoint sluice_chunk");
            }
        }
    }

    /** Given a stream, the driver sends that and nothing else, whichever file the server asks for. */
    private boolean load(Statement statement) throws SQLException {
        statement
                .unwrap(org.mariadb.jdbc.Statement.class)
                .setLocalInfileInputStream(new ByteArrayInputStream(encoded.bytes(), 0, encoded.length()));
        try {
            return statement.executeLargeUpdate(statement()) == rows
                    && MariaDbServer.own(session.connection()).getContext().getWarning() == 0;
        } catch (SQLException e) {
            if (!MariaDbErrors.forbidsLoad(e)) {
                throw e;
            }
            LOG.debug("LOAD DATA LOCAL is not allowed, so rows go in as inserts.", e);
            way = Way.INSERTS;
            return false;
        }
    }

    /** Bytes and bits have no form as text that the server would take, and so pass through variables. */
    private String statement() {
        List<String> fields = new ArrayList<>();
        StringJoiner decoded = new StringJoiner(", ", " set ", "").setEmptyValue("");
        for (Column column : columns) {
            String name = dialect.quote(column.name());
            String variable = "@sluice_" + fields.size();
            if (column.type().kind() == Kind.BINARY) {
                fields.add(variable);
                decoded.add(name + " = unhex(" + variable + ")");
            } else if (column.type().nativeName().equals(MariaDbTypes.BIT)) {
                fields.add(variable);
                decoded.add(name + " = cast(" + variable + " as unsigned)");
            } else {
                fields.add(name);
            }
        }
        return "load data local infile '' into table " + dialect.quote(table) + " character set utf8mb4 ("
                + String.join(", ", fields) + ")" + decoded;
    }

    private static Converter converter(Column source, ColumnType target) {
        Converter converter = MariaDbValues.converter(source, target);
        if (target.kind() != Kind.BINARY) {
            return converter;
        }
        return value -> converter.convert(value) instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : null;
    }
}
