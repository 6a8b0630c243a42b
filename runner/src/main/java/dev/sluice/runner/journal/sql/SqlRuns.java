package dev.sluice.runner.journal.sql;

import dev.sluice.connections.format.typed.Entry;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.Account;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The tables {@code run}, {@code account}, {@code schedule} and {@code stopped}. A trigger is a schedule of one time, in a
 * row of its own beside the pipeline's.
 */
record SqlRuns(Database database) implements RunHistory {
    /** What follows the pipeline's name in the key of its trigger. No name has a slash. */
    private static final String TRIGGER = "/trigger";

    @Override
    public void record(PastRun run) {
        database.write(sql -> {
            sql.update(
                    "insert into run (pipeline, version, status, start_time, duration_ms, error) values (?, ?, ?, ?, ?, ?)",
                    run.pipeline(),
                    run.version(),
                    run.status(),
                    run.startTime(),
                    run.duration().toMillis(),
                    run.error());
            sql.update("""
                    delete from run where pipeline = ?
                    and id <= (select id from run where pipeline = ? order by id desc limit 1 offset ?)""", run.pipeline(), run.pipeline(), KEPT);
        });
    }

    @Override
    public List<PastRun> recent(String pipeline, int limit) {
        return database.read(sql -> sql.list(
                "select * from run where pipeline = ? order by id desc limit ?", SqlRuns::run, pipeline, limit));
    }

    @Override
    public Optional<Instant> scheduledUntil(String pipeline) {
        return timeOf(pipeline);
    }

    @Override
    public void advanceSchedule(String pipeline, Instant time) {
        database.write(sql -> sql.update("""
                insert into schedule (pipeline, served_until) values (?, ?)
                on conflict (pipeline) do update set served_until = excluded.served_until
                where schedule.served_until < excluded.served_until""", pipeline, time));
    }

    @Override
    public void correctSchedule(String pipeline, Instant wrong, Instant time) {
        String change = "update schedule set served_until = ? where pipeline = ? and served_until = ?";
        database.write(sql -> sql.update(change, time, pipeline, wrong));
    }

    @Override
    public Optional<Instant> trigger(String pipeline) {
        return timeOf(pipeline + TRIGGER);
    }

    @Override
    public void addTrigger(String pipeline, Instant time) {
        String change = """
                insert into schedule (pipeline, served_until)
                select ?, ? where not exists (select 1 from stopped where pipeline = ?)
                on conflict (pipeline) do update set served_until = schedule.served_until + 1""";
        database.write(sql -> sql.update(change, pipeline + TRIGGER, time, pipeline));
    }

    @Override
    public void meetTrigger(String pipeline, Instant trigger) {
        String change = "delete from schedule where pipeline = ? and served_until = ?";
        database.write(sql -> sql.update(change, pipeline + TRIGGER, trigger));
    }

    @Override
    public boolean isStopped(String pipeline) {
        return database.read(sql -> sql.findsAny("select 1 from stopped where pipeline = ?", pipeline));
    }

    @Override
    public void setStopped(String pipeline, boolean stopped) {
        database.write(sql -> {
            if (stopped) {
                sql.update("insert into stopped values (?) on conflict do nothing", pipeline);
                sql.update("delete from schedule where pipeline = ?", pipeline + TRIGGER);
            } else {
                sql.update("delete from stopped where pipeline = ?", pipeline);
            }
        });
    }

    @Override
    public void keep(List<Account> accounts) {
        List<String> pipelines =
                accounts.stream().map(Account::pipeline).distinct().sorted().toList();
        database.write(sql -> {
            sql.forEach(
                    accounts,
                    "insert into account (pipeline, status, start_time, duration_ms, error, results) values (?, ?, ?, ?, ?, ?)",
                    each -> Parameters.of(
                            each.pipeline(),
                            each.status(),
                            each.startTime(),
                            each.duration().toMillis(),
                            each.error(),
                            each.results()));
            sql.forEach(pipelines, """
                    delete from account where pipeline = ?
                    and id <= (select id from account where pipeline = ? order by id desc limit 1 offset ?)""", pipeline -> Parameters.of(pipeline, pipeline, KEPT));
        });
    }

    @Override
    public List<Entry> accounts(String pipeline, int limit) {
        return database.read(sql -> sql.list(
                "select * from account where pipeline = ? order by id desc limit ?", SqlRuns::entry, pipeline, limit));
    }

    @Override
    public void forget(String pipeline) {
        database.write(sql -> {
            sql.update("delete from account where pipeline = ?", pipeline);
            sql.update("delete from stopped where pipeline = ?", pipeline);
            sql.update("delete from schedule where pipeline in (?, ?)", pipeline, pipeline + TRIGGER);
        });
    }

    @Override
    public void forgetRuns(String pipeline) {
        database.write(sql -> sql.update("delete from run where pipeline = ?", pipeline));
    }

    private Optional<Instant> timeOf(String key) {
        String query = "select served_until from schedule where pipeline = ?";
        return database.read(sql -> sql.list(query, row -> Columns.time(row, "served_until"), key)).stream()
                .findFirst();
    }

    private static PastRun run(ResultSet row) throws SQLException {
        return new PastRun(
                row.getString("pipeline"),
                row.getString("version"),
                Outcome.Status.valueOf(row.getString("status")),
                Columns.time(row, "start_time"),
                Duration.ofMillis(row.getLong("duration_ms")),
                Columns.text(row, "error"));
    }

    private static Entry entry(ResultSet row) throws SQLException {
        Account account = new Account(
                row.getString("pipeline"),
                Outcome.Status.valueOf(row.getString("status")),
                Columns.time(row, "start_time"),
                Duration.ofMillis(row.getLong("duration_ms")),
                Columns.text(row, "error"),
                Columns.text(row, "results"));
        return new Entry(row.getLong("id"), account);
    }
}
