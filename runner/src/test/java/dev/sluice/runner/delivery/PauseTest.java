package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.engine.Replayer;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.parking.Clearance;
import dev.sluice.runner.parking.ParkingLot;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.site.Site;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.VirtualRuns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pauses a node at each boundary in turn. Its lease runs out, another node with another data-home does all the work and
 * prunes the receipts, and then the first goes on from where it stood.
 */
class PauseTest {
    private static final String BAD = "id\n-1\n\"never closed\n";

    private final TestDatabase pg = TestPostgres.freshDatabase();
    private TestSite site;
    private Site sleeper;
    private Site heir;
    private int round;

    @BeforeEach
    void openNodes(@TempDir Path root) {
        site = new TestSite(root).connection("pg", "{uri: '" + pg.url() + "'}").setting("journal", "pg");
        sleeper = site.open();
        heir = site.setting("data-home", "other").open();
    }

    @AfterEach
    void closeNodes() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource({"insert, t%d@pg, batch, keep", "replace, t%d/${input_logical_name}.tsv@out, stream, archive"})
    void aNodeThatWakesChangesNothingAndRejoins(String operation, String target, String type, String onSuccess) {
        for (round = 0; ; round++) {
            pg.execute("create table t" + round + " (id integer)");
            write("a.csv", "id\n1\n2\n");
            site.write("out/t" + round + "/a.tsv", "id\n");
            write("b.csv", BAD);
            Pipeline pipeline = pipeline(
                    operation,
                    onSuccess,
                    "target-data-uri: '" + target.formatted(round) + "', processing-type: " + type);
            Crash pause = Crash.pauseAt(round, () -> takeOver(pipeline));
            VirtualRuns runs = new VirtualRuns(pause.around(sleeper));

            Run run = runs.start(pipeline);
            runs.pass("3s");
            boolean paused = pause.place().isPresent();
            write("c.csv", "id\n3\n");
            runs.pass("5s");
            run.stop();

            String place = pause.place().orElse("no pause");
            assertThat(run.outcome().join().error()).as(place).isEmpty();
            assertThat(ids()).as(place).containsExactlyInAnyOrder("1", "2", "3");
            // Within one process, the name that the sleeper has chosen stays reserved.
            assertThat(parked()).as(place).singleElement().isIn("b.csv", "b.2.csv");
            assertThat(site.files("out/parked" + round)).as(place).hasSize(2).contains(parked().get(0));
            assertThat(site.files("inbox/" + round)).as(place).hasSize(onSuccess.equals("keep") ? 2 : 0);
            assertThat(site.files("out/archive" + round)).as(place).hasSize(onSuccess.equals("keep") ? 0 : 2);
            assertThat(pg.number("select count(*) from sluice_journal.delivery"))
                    .as(place)
                    .isZero();
            if (!paused) {
                assertThat(round).isGreaterThan(10);
                return;
            }
        }
    }

    @Test
    void rejectedRowsAreParkedOnceThoughTheirNodeNeverComesBack() {
        for (round = 0; ; round++) {
            pg.execute("create table t" + round + " (id integer)");
            write("a.csv", "id\n1\nx\n2\n");
            Pipeline pipeline =
                    pipeline("insert", "drop", "target-data-uri: t" + round + "@pg, max-rejected-records: 1");
            Crash crash = new Crash(round);

            new VirtualRuns(crash.around(sleeper)).run(pipeline);
            takeOver(pipeline);

            String place = crash.place().orElse("no crash");
            assertThat(ids()).as(place).containsExactlyInAnyOrder("1", "2");
            assertThat(parked()).as(place).containsExactly("a.rejected.csv");
            assertThat(site.read("out/parked" + round + "/a.rejected.csv"))
                    .as(place)
                    .startsWith("id,line,error\nx,3,");
            if (crash.place().isEmpty()) {
                return;
            }
        }
    }

    @Test
    void rowsThatAKilledReplayRejectedAreParkedByTheNext() {
        for (round = 0; ; round++) {
            pg.execute("create table t" + round + " (id integer)");
            write("a.csv", "id\n1\nx\n2\n");
            String target = "target-data-uri: t" + round + "@pg";
            new VirtualRuns(sleeper.environment()).run(pipeline("insert", "drop", target));
            ParkingRegister.Entry entry = entries().get(0);
            Pipeline lenient = pipeline("insert", "drop", target + ", max-rejected-records: 1");
            Crash crash = new Crash(round);

            try {
                replay(lenient, entry, crash.around(sleeper));
            } catch (IllegalStateException killed) {
                assertThat(crash.place()).isPresent();
            }
            replay(lenient, entry, heir.environment());

            String place = crash.place().orElse("no crash");
            assertThat(ids()).as(place).containsExactlyInAnyOrder("1", "2");
            assertThat(parked()).as(place).containsExactly("a.rejected.csv");
            if (crash.place().isEmpty()) {
                return;
            }
        }
    }

    @Test
    void aDiscardThatWakesSparesWhatWasParkedUnderAClearedName() {
        pg.execute("create table t0 (id integer)");
        Pipeline pipeline = pipeline("insert", "drop", "target-data-uri: t0@pg");
        write("b.csv", BAD);
        new VirtualRuns(sleeper.environment()).run(pipeline);
        Tenure tenure = sleeper.environment().journal().tenure(Lane.replaysOf("job0"));
        ParkingLot.claim(tenure);
        Clearance clearance = new Clearance(tenure, sleeper.environment().catalog(), Settings.DEFAULT_PARKING);
        clearance.remove(entries());

        // Another has cleared the entry, and has published a new file under its name but not yet listed it.
        pg.execute("delete from sluice_journal.claim", "delete from sluice_journal.parked");
        assertThat(tenure.isLost()).isTrue();

        assertThatThrownBy(clearance::finish).isInstanceOf(LeaseLostException.class);
        assertThat(site.files("out/parked0")).contains("b.csv");
    }

    @Test
    void aBatchWithNoReceiptsBeginsNoStepOnceItsLeaseIsLost() {
        pg.execute("create table t0 (id integer)");
        write("a.csv", "id\n1\n");
        Pipeline pipeline = site.pipeline("job0", """
                steps:
                  - {operation: select, arguments: {data-selector: 0/a.csv@inbox}}
                  - {operation: insert, arguments: {target-data-uri: t0@pg}}
                """);
        try (Tenure duty = sleeper.environment().journal().tenure(Lane.of("job0"))) {
            assertThat(duty.acquireAlone()).isTrue();
            RunListener pause = new RunListener() {
                @Override
                public void sent(String step) {
                    pg.execute("delete from sluice_journal.claim");
                    assertThat(duty.isLost()).isTrue();
                }
            };
            VirtualRuns runs = new VirtualRuns(sleeper.environment());

            Run run = runs.engine().start(pipeline, List.of(pause), Optional.of(duty));
            runs.pass("1s");

            assertThat(run.outcome().join().error().orElseThrow()).hasMessageContaining("lost its lease");
        }
        assertThat(ids()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"drop", "keep"})
    void aListingThatAnotherNodeHasSettledLoadsNothing(String onSuccess) {
        pg.execute("create table t0 (id integer)");
        write("a.csv", "id\n1\n");
        Pipeline pipeline = pipeline("insert", onSuccess, "target-data-uri: t0@pg, processing-type: stream");
        Crash pause = Crash.pauseAt(0, () -> new VirtualRuns(heir.environment()).run(pipeline));
        VirtualRuns runs = new VirtualRuns(pause.around(sleeper));
        List<String> given = new ArrayList<>();

        Run run = runs.start(pipeline, new RunListener() {
            @Override
            public void sent(String step) {
                given.add(step);
            }
        });
        runs.pass("10s");
        run.stop();

        assertThat(pause.place()).contains("before DeliveryLog.contest");
        assertThat(given).isEmpty();
        assertThat(ids()).containsExactly("1");
    }

    @Test
    void aNameUnderWhichAnotherNodeIsParkingIsLeftToIt() {
        Pipeline pipeline = pipeline("insert", "drop", "target-data-uri: t0@pg");
        write("b.csv", BAD);
        new VirtualRuns(sleeper.environment()).run(pipeline);
        // As it is just before its commit.
        pg.execute("update sluice_journal.parked set state = 'expected', write_unit = 'w', lane = 'other'");
        assertThat(site.path("out/parked0/b.csv").toFile().delete()).isTrue();
        write("b.csv", BAD);

        assertThat(new VirtualRuns(heir.environment()).run(pipeline).error()).isEmpty();

        assertThat(parked()).containsExactly("b.2.csv");
        assertThat(site.files("out/parked0")).containsExactly(".b.2.csv.error.json", ".b.csv.error.json", "b.2.csv");
    }

    /** The sleeper's heartbeat goes on in this process, so its claim and its open transaction are ended by hand. */
    private void takeOver(Pipeline pipeline) {
        pg.execute(
                "delete from sluice_journal.claim",
                "select pg_terminate_backend(pid) from pg_stat_activity"
                        + " where datname = current_database() and state = 'idle in transaction'");
        assertThat(new VirtualRuns(heir.environment()).run(pipeline).error()).isEmpty();
        collect(name -> !name.startsWith("."));
    }

    /** Takes files from the target folder as their reader would, so that one that is published again shows. */
    private void collect(Predicate<String> names) {
        String folder = "out/t" + round + "/";
        for (String name : site.files(folder).stream().filter(names).toList()) {
            site.read(folder + name)
                    .lines()
                    .skip(1)
                    .forEach(id -> pg.execute("insert into t" + round + " values (" + id + ")"));
            assertThat(site.path(folder + name).toFile().delete()).isTrue();
        }
    }

    private Pipeline pipeline(String operation, String onSuccess, String store) {
        String archive = onSuccess.equals("archive") ? "archive-data-uri: archive" + round + "/@out" : "";
        return site.pipeline("job" + round, """
                arguments: {on-error-action: park, parking-data-uri: parked%1$d/@out, poll-interval: 4s,
                  window-interval: 1s, retry-count: 0}
                steps:
                  - operation: select
                    arguments: {data-selector: "%1$d/*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: %2$s, %3$s}
                  - {operation: %5$s, arguments: {%4$s}}
                """.formatted(round, onSuccess, archive, store, operation));
    }

    private void write(String name, String content) {
        site.write("inbox/" + round + "/" + name, content);
    }

    /** In the table and in the folder, drafts included. */
    private List<String> ids() {
        collect(name -> true);
        return pg.rows("select id from t" + round);
    }

    private static void replay(Pipeline pipeline, ParkingRegister.Entry entry, Environment environment) {
        try (Replayer replayer = new VirtualRuns(environment).engine().replayer(pipeline, List.of())) {
            assertThat(replayer.replay(entry, false)).isEmpty();
        }
    }

    private List<ParkingRegister.Entry> entries() {
        return heir.environment().journal().parking().list(Optional.of("job" + round), Long.MAX_VALUE, 100);
    }

    private List<String> parked() {
        return entries().stream()
                .map(entry -> entry.parked().location().path().replaceFirst(".*/", ""))
                .toList();
    }
}
