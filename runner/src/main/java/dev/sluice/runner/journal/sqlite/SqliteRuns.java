package dev.sluice.runner.journal.sqlite;

import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.RunHistory;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The tables {@code run} and {@code schedule}. */
record SqliteRuns(Database database) implements RunHistory {
    private static final int RUNS_KEPT = 100;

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
                    delete from run where pipeline = ?1
                    and id <= (select id from run where pipeline = ?1 order by id desc limit 1 offset ?2)""", run.pipeline(), RUNS_KEPT);
        });
    }

    @Override
    public List<PastRun> recent(String pipeline, int limit) {
        return database.read(sql -> sql.list(
                "select * from run where pipeline = ? order by id desc limit ?", SqliteRuns::run, pipeline, limit));
    }

    @Override
    public Optional<Instant> scheduledUntil(String pipeline) {
        String query = "select served_until from schedule where pipeline = ?";
        return database.read(sql -> sql.list(query, row -> Columns.time(row, "served_until"), pipeline)).stream()
                .findFirst();
    }

    @Override
    public void setScheduledUntil(String pipeline, Instant time) {
        database.write(sql ->
                sql.update("insert or replace into schedule (pipeline, served_until) values (?, ?)", pipeline, time));
    }

    @Override
    public void forget(String pipeline) {
        database.write(sql -> {
            sql.update("delete from run where pipeline = ?", pipeline);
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
}
