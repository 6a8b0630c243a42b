package dev.sluice.connections.system.jdbc.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.store.database.RowChange;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Copies rows into a temporary table with the target's types, and then makes the change with all of them at once. */
final class StagedWriter implements RowWriter {
    private static final String ROW = "sluice_row";

    private static final String CHECKS = """
            select pg_get_expr(conbin, conrelid) from pg_constraint
            where conrelid = to_regclass(?) and contype = 'c'
              and conkey <@ array(select attnum from pg_attribute where attrelid = conrelid and attname = any(?::text[]))
            """;

    private final Session session;
    private final Dialect dialect;
    private final PostgresStatements statements;
    private final TableWrite write;
    private final RowChange change;
    private final String target;
    private final String stage;
    private final CopyWriter copy;

    StagedWriter(Session session, Dialect dialect, PostgresStatements statements, TableWrite write)
            throws SQLException {
        this.session = session;
        this.dialect = dialect;
        this.statements = statements;
        this.write = write;
        this.change = write.change();
        this.target = dialect.quote(write.table().name());
        String columns = dialect.quoteAll(change.names());
        // A transaction keeps a lock on each table that it makes, so all of its loads of these columns share one.
        UUID id = UUID.nameUUIDFromBytes((target + change.columns()).getBytes(UTF_8));
        this.stage = "pg_temp." + dialect.quote("sluice_stage_" + id);
        if (session.findsAny("select where to_regclass(?) is not null", stage)) {
            session.execute("truncate " + stage);
        } else {
            session.execute(
                    "create temporary table %s on commit drop as select %s, 0::bigint as %s from %s with no data"
                            .formatted(stage, columns, ROW, target));
        }
        this.copy = new CopyWriter(session, "copy " + stage + " from stdin", change.columns(), change.doing());
        copy.numberRows();
    }

    @Override
    public void append(RowBatch batch) {
        copy.append(batch);
    }

    @Override
    public void finish() {
        copy.finish();
        session.send(change.doing(), this::apply);
    }

    @Override
    public void close() {
        copy.close();
    }

    private void apply() throws SQLException {
        if (change.action() == RowChange.Action.DELETE) {
            analyse();
            session.execute(statements.deleteFrom(write, stage));
            return;
        }
        keepLastOfEachKey();
        boolean insertsFirst =
                change.action() == RowChange.Action.MERGE || change.action() == RowChange.Action.INSERT_UPDATE;
        if (insertsFirst && statements.takesOnConflict(session, write)) {
            session.execute(statements.mergeFrom(write, stage));
            return;
        }
        analyse();
        if (!change.others().isEmpty()) {
            session.execute(statements.updateFrom(write, stage));
        }
        if (change.action().addsRows()) {
            session.execute(statements.insertMissing(write, stage) + " order by " + ROW);
        }
    }

    /** Nothing else gathers statistics on a temporary table, and a join needs them. */
    private void analyse() throws SQLException {
        session.execute("analyze " + stage + " (" + dialect.quoteAll(change.key()) + ")");
    }

    /** A row that gives way never meets the table, so its {@code not null} and checks are applied here. */
    private void keepLastOfEachKey() throws SQLException {
        String key = dialect.quoteAll(change.key());
        String repeats = " from " + stage + " group by " + key + " having count(*) > 1";
        if (!session.findsAny("select" + repeats + " limit 1")) {
            return;
        }
        String same = change.key().stream()
                .map(dialect::quote)
                .map(column -> "early." + column + " = late." + column)
                .collect(joining(" and "));
        String sql = """
                with gone as (
                  delete from %1$s early using (select %2$s, max(%3$s) as %3$s %4$s) late
                  where %5$s and early.%3$s < late.%3$s returning early.*)
                select from gone where %6$s limit 1
                """.formatted(stage, key, ROW, repeats, same, breaksRule());
        // A prepared statement would take an operator such as ? in a check for a parameter.
        try (Statement statement = session.connection().createStatement();
                ResultSet broken = statement.executeQuery(sql)) {
            if (broken.next()) {
                throw new SQLException("A row whose key comes again breaks a constraint.", "23514");
            }
        }
    }

    private String breaksRule() throws SQLException {
        List<String> conditions = new ArrayList<>(List.of("false"));
        change.columns().stream()
                .filter(column -> !column.nullable())
                .forEach(column -> conditions.add(dialect.quote(column.name()) + " is null"));
        Object names = change.names().toArray(String[]::new);
        conditions.addAll(session.query(CHECKS, row -> "not (" + row.getString(1) + ")", target, names));
        return String.join(" or ", conditions);
    }
}
