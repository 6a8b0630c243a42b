package dev.sluice.runner.service;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.TestSite.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Services in processes of their own, which share a journal and a pipelines folder, and have a data-home each. */
class NodesTest {
    private static final String INBOX = """
            arguments: {poll-interval: 0.1s, window-interval: 0.2s, on-error-action: park, retry-interval: 0.1s}
            steps:
              - {operation: select, arguments: {data-selector: "*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}}
              - {operation: insert, arguments: {target-data-uri: orders@pg}}
            """;
    private static final String CURSOR = """
            arguments: {poll-interval: 0.1s}
            steps:
              - operation: select
                arguments: {data-selector: events@pg, processing-type: stream, cursor-columns: [id], cursor-delay: 0s}
              - {operation: insert, arguments: {target-data-uri: copied@pg, processing-type: stream}}
            """;
    private static final String TICK = """
            arguments: {%s}
            steps:
              - {operation: select, arguments: {data-selector: one@pg}}
              - {operation: insert, arguments: {target-data-uri: %s@pg}}
            """;

    private TestDatabase pg;
    private TestSite site;

    @BeforeEach
    void openSite(@TempDir Path root) {
        site = new TestSite(root)
                .setting("lease", "3s")
                .setting("data-home", "'${NODE}'")
                .variable("NODE", "desk");
        use(TestPostgres.freshDatabase());
        site.setting("journal", "pg");
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void aNodePausedInACopyHoldsNobodyAndTakesOverFromOneThatIsKilled() throws SQLException {
        putUpGate();
        site.deploy("orders", INBOX);
        SluiceProcess first = serve("first");

        // More than the sockets hold, so that the COPY is still being sent.
        atTheGate(() -> drop("big", 0, 100_000), first::pause);
        SluiceProcess second = serve("second");
        soon().until(() -> site.files("inbox").isEmpty() && pg.number("select count(*) from sluice_receipts") == 0);
        atTheGate(() -> drop("small", 100_000, 10), second::kill);
        first.resume();

        soon().until(() -> site.files("inbox").isEmpty());
        assertThat(pg.rows("select count(*), count(distinct id) from orders")).containsExactly("100010|100010");
        assertThat(first.err()).contains("lost its lease").doesNotContain("ERROR");
        assertThat(pg.number("select count(*) from sluice_journal.parked")).isZero();
    }

    @Test
    void aTriggeredBatchIsFinishedByAnotherNodeWhenTheOneThatWasToldIsKilled() throws SQLException {
        putUpGate();
        drop("a", 0, 10);
        site.deploy(
                "orders",
                INBOX.replace("processing-type: stream, ", "")
                        .replace("poll-interval: 0.1s, window-interval: 0.2s", "schedule: manual"));
        SluiceProcess first = serve("first");

        atTheGate(() -> soon().until(() -> on("first", "trigger", "orders").exitCode() == 0), first::kill);
        serve("second");

        soon().until(() ->
                count("sluice_journal.run") == 1 && on("second", "status").out().contains("idle"));
        assertThat(site.files("inbox")).isEmpty();
        assertThat(pg.rows("select count(*), count(distinct id) from orders")).containsExactly("10|10");
    }

    @Test
    void aNodePausedWithinTheJournalHoldsNobody() throws SQLException {
        site.deploy("orders", INBOX);
        SluiceProcess first = serve("first");
        soon().until(() -> claimsOn("orders") == 1);
        Set<String> held;

        try (Connection gate = pg.connect();
                Statement statement = gate.createStatement()) {
            gate.setAutoCommit(false);
            statement.execute("lock table sluice_journal.delivery in share mode");
            drop("a", 0, 10);
            soon().until(() -> pg.number("select count(*) from pg_locks where not granted") > 0);
            first.pause();
            held = claims();
        }
        serve("second");

        // The file is free before the lease has run out.
        soon().until(() -> site.files("inbox").isEmpty() && Collections.disjoint(held, claims()));
        first.resume();
        soon().until(() -> first.err().contains("lost its lease") && claimsOn("orders") == 2);
        assertThat(pg.rows("select count(*), count(distinct id) from orders")).containsExactly("10|10");
    }

    @Test
    void aCursorAScheduleAndAOneOffEachHaveOneOwnerAndAStopHoldsForAll() {
        // No hand-over here can be by a lease that ran out.
        site.setting("lease", "10m");
        pg.execute(
                "create table events as select generate_series(1, 5) as id",
                "create table copied (id integer)",
                "create table one as select 1 as n",
                "create table once (n integer)",
                "create table ticks (n integer)");
        SluiceProcess first = serve("first");
        SluiceProcess second = serve("second");
        site.deploy("events", CURSOR);
        site.deploy("once", TICK.formatted("", "once"));
        site.deploy("ticks", TICK.formatted("schedule: '* * * * * *'", "ticks"));
        soon().until(() -> count("once") > 0
                && count("ticks") >= 4
                && count("copied") >= 5
                && (isStandingBy(first) || isStandingBy(second)));
        boolean firstOwns = isStandingBy(second);

        assertThat(on(firstOwns ? "second" : "first", "stop", "ticks").exitCode())
                .isZero();
        soon().until(() -> on(firstOwns ? "first" : "second", "status").out().contains("stopped"));
        assertThat((firstOwns ? first : second).terminate()).isZero();
        pg.execute("insert into events values (6)");

        soon().until(() -> on("desk", "cursor", "show", "events").out().contains("id = 6"));
        assertThat(pg.rows("select id from copied order by id")).containsExactly("1", "2", "3", "4", "5", "6");
        assertThat(count("once")).isOne();
        assertThat(pg.rows("select start_time / 1000 from sluice_journal.run where pipeline = 'ticks'"))
                .hasSizeGreaterThan(3);
        assertThat(pg.number("select count(*) - 2 - (max(start_time) - min(start_time)) / 1000"
                        + " from sluice_journal.run where pipeline = 'ticks'"))
                .as("runs beyond one a second")
                .isNotPositive();
    }

    @Test
    void aRenamedPipelineWaitsForOtherNodesToFinishUnderItsOldName() throws IOException {
        Path manifest = site.deploy("orders", INBOX);
        SluiceProcess node = serve("first");
        soon().until(() -> claimsOn("orders") == 1);
        pg.execute("insert into sluice_journal.claim values ('slow', 'orders', true, now() + interval '1 hour')");

        Files.delete(manifest);
        soon().until(() -> claims().equals(Set.of("slow")));
        drop("a", 0, 10);
        site.deploy("sales", INBOX);

        soon().until(() -> node.err().contains("still finishing") || count("orders") > 0);
        assertThat(count("orders")).isZero();
        pg.execute("delete from sluice_journal.claim where id = 'slow'");
        soon().until(() -> count("orders") == 10);
    }

    @Test
    void aJournalThatIsDownAtTheStartOrLaterIsWaitedFor() {
        try (TestPostgres server = TestPostgres.startPrivate()) {
            use(server.newDatabase());
            server.stop();
            site.deploy("orders", INBOX);
            drop("a", 0, 10);
            SluiceProcess node = serve("first");
            soon().until(() -> on("first", "status").out().contains("waiting"));

            server.start();
            soon().until(() -> site.files("inbox").isEmpty());
            server.stop();
            drop("b", 10, 10);
            soon().until(() -> on("first", "status").out().contains("waiting"));
            server.start();

            soon().until(() -> site.files("inbox").isEmpty());
            assertThat(pg.rows("select count(*), count(distinct id) from orders"))
                    .containsExactly("20|20");
            server.stop();
            assertThat(node.terminate()).isZero();
            assertThat(node.err()).doesNotContain("did not end");
        }
    }

    @Test
    void whatOneNodeParkedIsReplayedFromAnotherThatCanReachIt() throws IOException {
        Path manifest = site.deploy(
                "orders",
                INBOX.replace("processing-type: stream, ", "")
                        .replace("poll-interval: 0.1s, window-interval: 0.2s, ", ""));
        for (String node : List.of("near", "far")) {
            site.write("inbox/a.csv", "id,note\nx," + node + "\n");
            assertThat(on(node, "run", manifest.toString()).exitCode()).isZero();
        }
        site.write(
                "near/"
                        + site.files("near").stream()
                                .filter(path -> path.endsWith("/a.csv"))
                                .findFirst()
                                .orElseThrow(),
                "id,note\n1,mended\n");
        // Another machine has another folder under that path.
        Files.delete(site.path("far/home.id"));

        Result replay = on("desk", "parked", "replay", "--all");

        assertThat(replay.exitCode()).isOne();
        assertThat(replay.out() + replay.err()).contains(site.path("far").toString(), "cannot reach");
        assertThat(pg.rows("select note from orders")).containsExactly("mended");
        assertThat(site.files("near/parking")).isEmpty();
        String left = pg.rows("select id from sluice_journal.parked").get(0);
        assertThat(on("desk", "parked", "show", left).out())
                .contains(site.path("far/parking").toString())
                .doesNotContain("cannot reach");
        assertThat(on("desk", "parked", "discard", left).exitCode()).isZero();
        assertThat(count("sluice_journal.parked")).isZero();
    }

    @Test
    void onlyPostgresCanHoldTheJournal() {
        site.setting("journal", "db").setting("lease", "0.5s");

        Result result = on("desk", "parked", "list");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("The journal needs PostgreSQL", "A lease must last 1s");
    }

    private void use(TestDatabase database) {
        pg = database;
        pg.execute("create table orders (id integer, note text)");
        site.connection("pg", "{uri: '" + pg.url() + "'}");
    }

    private SluiceProcess serve(String node) {
        SluiceProcess process = site.variable("NODE", node).start("serve");
        soon().until(() -> process.err().contains("Listening on"));
        return process;
    }

    /** Runs a command with that node's data-home. */
    private Result on(String node, String... command) {
        return site.variable("NODE", node).sluice(command);
    }

    private void putUpGate() {
        pg.execute(
                "create function gate() returns trigger language plpgsql"
                        + " as 'begin perform pg_advisory_xact_lock_shared(7); return new; end'",
                "create trigger gate before insert on orders for each row when (new.note = 'gate') execute function gate()");
    }

    /** Does something to the node whose load has come to the file's first row, and then lets the row through. */
    private void atTheGate(Runnable drop, Runnable fault) throws SQLException {
        try (Connection gate = pg.connect();
                Statement statement = gate.createStatement()) {
            statement.execute("select pg_advisory_lock(7)");
            drop.run();
            soon().until(() -> pg.number("select count(*) from pg_locks where objid = 7 and not granted") > 0);
            fault.run();
        }
    }

    private void drop(String name, int from, int rows) {
        String padding = "x".repeat(150);
        site.write(
                "inbox/" + name + ".csv",
                IntStream.range(from, from + rows)
                        .mapToObj(id -> id + "," + (id == from ? "gate" : padding))
                        .collect(joining("\n", "id,note\n", "\n")));
    }

    private Set<String> claims() {
        return Set.copyOf(pg.rows("select id from sluice_journal.claim"));
    }

    private long claimsOn(String lane) {
        return pg.number("select count(*) from sluice_journal.claim where lane = '" + lane + "'");
    }

    private long count(String table) {
        return pg.number("select count(*) from " + table);
    }

    private static boolean isStandingBy(SluiceProcess node) {
        return node.err().contains("Standing by");
    }

    private static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(1));
    }
}
