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

/** The tables {@code run}, {@code account}, {@code schedule} and {@code stopped}. */
record SqlRuns(Database database) implements RunHistory {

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
        String query = "select served_until from schedule where pipeline = ?";
        return database.read(sql -> sql.list(query, row -> Columns.time(row, "served_until"), pipeline)).stream()
                .findFirst();
    }

    @Override
    public void setScheduledUntil(String pipeline, Instant time) {
        database.write(sql -> sql.update("""
                insert into schedule (pipeline, served_until) values (?, ?)
                on conflict (pipeline) do update set served_until = excluded.served_until""", pipeline, time));
    }

    @Override
    public boolean isStopped(String pipeline) {
        return database.read(sql -> sql.findsAny("select 1 from stopped where pipeline = ?", pipeline));
    }

    @Override
    public void setStopped(String pipeline, boolean stopped) {
        String change = stopped
                ? "insert into stopped values (?) on conflict do nothing"
                : "delete from stopped where pipeline = ?";
        database.write(sql -> sql.update(change, pipeline));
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
            sql.update("delete from run where pipeline = ?", pipeline);
            sql.update("delete from account where pipeline = ?", pipeline);
            sql.update("delete from stopped where pipeline = ?", pipeline);
            sql.update("delete from schedule where pipeline = ?", pipeline);
        });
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
