package dev.sluice.runner.journal.sql;

import dev.sluice.connections.store.Receipt;
import dev.sluice.runner.journal.Intents;
import dev.sluice.runner.journal.Lane;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The table {@code intent}. */
record SqlIntents(Database database, Lane lane) implements Intents {
    private static final String RECORD = """
            insert into intent (lane, unit, step, plan) values (?, ?, ?, ?)
            on conflict (lane, unit, step) do update set plan = excluded.plan""";

    private static final String SPENT = """
            select item from given where not exists (select 1 from delivery where id = item)
                and not exists (select 1 from delivery where archive_unit = item)
                and not exists (select 1 from window_member where window_id = item)
                and not exists (select 1 from parked where uid = item)
                and not exists (select 1 from parked where target_unit = item)
                and not exists (select 1 from parked where replay_unit = item)
                and not exists (select 1 from parked where write_unit = item)""";

    @Override
    public Receipt.Intent of(String unit, String step) {
        return new Receipt.Intent() {
            @Override
            public void record(byte[] plan) {
                database.write(sql -> sql.update(RECORD, lane, unit, step, plan));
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

    /** In one order for all, so that two nodes that delete them never wait for each other. */
    private static Set<String> spent(Sql sql, Collection<String> units) throws SQLException {
        return new TreeSet<>(sql.listAmong(units, SPENT, row -> row.getString(1)));
    }
}
