package dev.sluice.runner.journal.postgres;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.sql.Database;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The tables {@code home}, {@code started} and {@code staged_rows}. */
record PostgresPeers(Database database, Node node) implements Peers {
    private static final int PART_SIZE = 1 << 20;

    private static final String NEWS = """
            select pipeline, bool_or(stopped), max(starts), max(run), max(trigger) from (
                select pipeline, true as stopped, 0 as starts, 0 as run, 0 as trigger from stopped
                union all select pipeline, false, starts, 0, 0 from started
                union all select pipeline, false, 0, max(id), 0 from run group by pipeline
                union all select split_part(pipeline, '/', 1), false, 0, 0, served_until from schedule
                    where pipeline like '%/trigger') news
            group by pipeline""";
    private static final String START = """
            insert into started values (?, 1)
            on conflict (pipeline) do update set starts = started.starts + 1 returning starts""";
    private static final String DEPOSIT = """
            insert into staged_rows select id, ?, ? from parked where uid = ? and state = 'staged'
            on conflict do nothing""";
    private static final String FETCH =
            "select bytes from staged_rows s join parked p on p.id = s.parked where uid = ? and part = ?";

    @Override
    public Duration pulse() {
        return node.times().pulse();
    }

    @Override
    public String homeName() {
        return node.home().name();
    }

    @Override
    public List<Home> otherHomes() {
        return database.read(sql -> sql.list("select * from home where name <> ?", PostgresPeers::home, homeName()));
    }

    @Override
    public Map<String, News> news() {
        return database.read(sql -> sql.list(NEWS, row -> Map.entry(row.getString(1), news(row)))).stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public boolean isAtWork(String pipeline) {
        return database.read(
                sql -> sql.findsAny("select from claim where lane = ? and expires > now()", Lane.of(pipeline)));
    }

    @Override
    public long announceStart(String pipeline) {
        return database.transact(sql -> sql.list(START, row -> row.getLong(1), pipeline))
                .get(0);
    }

    /** In several commits. The rows count only if their step commits, which comes after the last. */
    @Override
    public void deposit(String uid, Path rows) {
        try (InputStream in = Files.newInputStream(rows)) {
            byte[] bytes = in.readNBytes(PART_SIZE);
            for (int part = 0; bytes.length > 0; part++) {
                deposit(uid, part, bytes);
                bytes = in.readNBytes(PART_SIZE);
            }
        } catch (IOException failure) {
            throw new UnavailableException("Cannot read " + rows + " (" + failure + ").", failure);
        }
    }

    @Override
    public void fetch(String uid, Path rows) {
        Optional<byte[]> bytes = fetch(uid, 0);
        if (bytes.isEmpty()) {
            return;
        }
        try {
            Files.createDirectories(rows.getParent());
            try (OutputStream out = Files.newOutputStream(rows)) {
                for (int next = 1; bytes.isPresent(); next++) {
                    out.write(bytes.get());
                    bytes = fetch(uid, next);
                }
            }
        } catch (IOException failure) {
            throw new UnavailableException("Cannot write " + rows + " (" + failure + ").", failure);
        }
    }

    private void deposit(String uid, int part, byte[] bytes) {
        database.write(sql -> sql.update(DEPOSIT, part, bytes, uid));
    }

    private Optional<byte[]> fetch(String uid, int part) {
        return database.read(sql -> sql.list(FETCH, row -> row.getBytes(1), uid, part)).stream()
                .findFirst();
    }

    private static News news(ResultSet row) throws SQLException {
        return new News(row.getBoolean(2), row.getLong(3), row.getLong(4), row.getLong(5));
    }

    private static Home home(ResultSet row) throws SQLException {
        Path folder = Path.of(row.getString("folder"));
        String name = row.getString("name");
        return new Home(name, row.getString("host"), folder, DataHome.isAt(folder, name));
    }
}
