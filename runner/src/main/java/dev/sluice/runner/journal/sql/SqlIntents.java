package dev.sluice.runner.journal.sqlite;

import dev.sluice.connections.store.Receipt;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Lane;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The table {@code intent}. */
record SqliteIntents(Database database, Lane lane) implements Intents {

    @Override
    public Receipt.Intent of(String unit, String step) {
        return new Receipt.Intent() {
            @Override
            public void record(byte[] plan) {
                database.write(sql -> sql.update(
                        "insert or replace into intent (lane, unit, step, plan) values (?, ?, ?, ?)",
                        lane,
                        unit,
                        step,
                        plan));
            }

            @Override
            public Optional<byte[]> recall() {
                String query = "select plan from intent where lane = ? and unit = ? and step = ?";
                return database.read(sql -> sql.list(query, row -> row.getBytes("plan"), lane, unit, step)).stream()
                        .findFirst();
            }
        };
    }

    @Override
    public Set<String> spent(Set<String> units) {
        return database.read(sql -> spent(sql, units));
    }

    @Override
    public void prune() {
        database.write(sql -> {
            for (String table : List.of("intent", "piece_set_aside")) {
                List<String> units = sql.list(
                        "select distinct unit from " + table + " where lane = ?", row -> row.getString(1), lane);
                sql.forEach(
                        spent(sql, units),
                        "delete from " + table + " where lane = ? and unit = ?",
                        unit -> Parameters.of(lane, unit));
            }
        });
    }

    private static Set<String> spent(Sql sql, Collection<String> units) throws SQLException {
        String query = """
                select ?1 where not exists (select 1 from delivery where id = ?1)
                    and not exists (select 1 from delivery where archive_unit = ?1)
                    and not exists (select 1 from window_member where window_id = ?1)
                    and not exists (select 1 from parked where uid = ?1)
                    and not exists (select 1 from parked where target_unit = ?1)
                    and not exists (select 1 from parked where replay_unit = ?1)
                    and not exists (select 1 from parked where write_unit = ?1)""";
        return Set.copyOf(sql.listForEach(units, query, Parameters::of, row -> row.getString(1)));
    }
}
