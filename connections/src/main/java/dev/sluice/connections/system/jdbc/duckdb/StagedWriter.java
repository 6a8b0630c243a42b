package dev.sluice.connections.system.jdbc.duckdb;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Appends rows to a temporary table, and changes the target from there once all have come. The Appender alone would
 * know neither keys, nor computed columns, nor defaults such as a sequence's next value.
 */
final class StagedWriter implements RowWriter {
    private static final TableName STAGE = new TableName("main", "sluice_stage");
    private static final String STAGE_NAME = "temp." + Dialect.standardQuote(STAGE);

    private final Session session;
    private final DuckDbDialect dialect;
    private final TableWrite write;
    private final String doing;
    private final RowAppender appender;

    /** Of the first rows. */
    private final List<Place> places = new ArrayList<>();

    private long rows;

    StagedWriter(Session session, DuckDbDialect dialect, TableWrite write, String doing) {
        this.session = session;
        this.dialect = dialect;
        this.write = write;
        this.doing = doing;
        this.appender = session.call(doing, this::makeStage);
    }

    @Override
    public void append(RowBatch batch) {
        session.send(doing, () -> appender.append(batch));
        rows += batch.size();
        IntStream.range(0, Math.min(batch.size(), Foresight.MOST_ROWS - places.size()))
                .forEach(row -> places.add(batch.place(row)));
    }

    @Override
    public void finish() {
        session.send(doing, () -> {
            appender.flush();
            appender.close();
            if (rows > 0) {
                apply();
            }
            session.execute("drop table " + STAGE_NAME);
        });
    }

    /** A stage that is left goes with the transaction, or makes way for the next. */
    @Override
    public void close() {
        session.tidy(appender::close);
    }

    private RowAppender makeStage() throws SQLException {
        List<Column> columns = write.change().columns();
        String definition = columns.stream()
                .map(column -> dialect.quote(column.name()) + " " + DuckDbTypes.name(column.type()))
                .collect(joining(", "));
        session.execute("create or replace temporary table " + STAGE_NAME + " (" + definition + ")");
        return new RowAppender(
                session.connection(),
                "temp",
                STAGE,
                columns.stream().map(Column::type).toList());
    }

    private void apply() throws SQLException {
        Statements statements = dialect.statements();
        RowChange change = write.change();
        String all = "(select " + values() + " from " + STAGE_NAME + ")";
        if (change.action() == RowChange.Action.DELETE) {
            session.execute(statements.deleteFrom(write, all));
            return;
        }
        String latest = change.key().isEmpty() ? all : latestOfEachKey();
        // A row that a later one of its key overtakes is never written, and must keep the rules all the same.
        // For other rows, looking ahead pays only once a refusal has cost the transaction.
        if (!change.key().isEmpty() || (session.hasHadAbort() && rows <= Foresight.MOST_ROWS)) {
            Foresight foresight = new Foresight(session, dialect, write);
            foresight.firstUnconvertible("(select * from " + numbered() + ")").ifPresent(this::refuse);
            foresight
                    .firstBreach("(select " + values() + ", " + Foresight.ROW + " from " + numbered() + ")")
                    .ifPresent(this::refuse);
        }
        if (!change.key().isEmpty() && !change.others().isEmpty()) {
            session.execute(statements.updateFrom(write, latest));
        }
        if (change.action().addsRows()) {
            session.execute(
                    change.key().isEmpty()
                            ? statements.insertFrom(write, all)
                            : statements.insertMissing(write, latest));
        }
    }

    /** A key with a null in it equals no other. */
    private String latestOfEachKey() {
        List<String> key = write.change().key();
        String hasNull =
                key.stream().map(name -> dialect.quote(name) + " is null").collect(joining(" or "));
        return "(select " + values() + " from " + numbered() + " qualify " + hasNull
                + " or row_number() over (partition by " + dialect.quoteAll(key) + " order by " + Foresight.ROW
                + " desc) = 1 order by " + Foresight.ROW + ")";
    }

    private String numbered() {
        return STAGE_NAME + " positional join (select range as " + Foresight.ROW + " from range(" + rows + "))";
    }

    private void refuse(Foresight.Breach breach) {
        String reason = session.failures().sentence(doing, breach.reason());
        throw RefusedException.ofRow(reason, places.stream().skip(breach.row()).findFirst());
    }

    /** DuckDB's own types are staged as text. */
    private String values() {
        return write.change().columns().stream()
                .map(column -> {
                    String name = dialect.quote(column.name());
                    return column.type().kind() == Kind.OTHER
                            ? "cast(" + name + " as " + DuckDbTypes.ownName(column.type()) + ") as " + name
                            : name;
                })
                .collect(joining(", "));
    }
}
