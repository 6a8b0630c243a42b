package dev.sluice.connections.system.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.uri.Glob;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A fresh database for each test: {@code db} is Sluice's way to it, and {@code other} another program's. */
@Timeout(120)
abstract class DatabaseFixture {
    @TempDir
    Path folder;

    TestDatabase other;
    JdbcConnection db;
    final ExecutorService threads = Executors.newCachedThreadPool();

    /** What a test may ask of most databases, but not of all. */
    enum Feature {
        JSON,
        PROLEPTIC_CALENDAR,
        CANCELLING,
        TEXT_LENGTHS,
        DROPPING_FOREIGN_KEYS,
        CASCADING_DELETES,
        REPLACING_COLUMNS
    }

    abstract TestDatabase newDatabase();

    boolean has(Feature feature) {
        return true;
    }

    /** How the database spells a statement that is written in standard SQL. */
    String spelt(String sql) {
        return sql;
    }

    @BeforeEach
    void connect() {
        other = newDatabase();
        db = Fixtures.connect(other.url(), folder);
        // Sluice is the one to make an embedded database.
        assertThat(db.resolve("anything").exists()).isFalse();
    }

    @AfterEach
    void disconnect() {
        threads.shutdownNow();
        int leaked = db.poolUsage().active();
        db.close();
        assertThat(leaked).as("sessions left open").isZero();
    }

    TableTransaction begin() {
        return db.begin(WriteContext.plain());
    }

    List<String> read(String table) {
        return Fixtures.read(db, table);
    }

    void load(String table, String... rows) {
        Fixtures.load(db, table, Fixtures.text(rows));
    }

    List<String> select(String glob) {
        return db.select(Glob.parse(glob)).stream()
                .map(match -> match.content().uri().path())
                .toList();
    }
}
