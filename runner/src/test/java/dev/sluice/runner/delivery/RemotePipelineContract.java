package dev.sluice.runner.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.testing.TestPlace;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.VirtualRuns;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole pipelines on a folder of a server, which is the connection {@code far}. */
public abstract class RemotePipelineContract extends EngineFixture {
    private static final String PARK = "on-error-action: park";
    private static final String DROP = STREAM + ", on-success: drop";
    private static final int MANY_ROWS = 10_000;

    private TestPlace.Remote far;

    /** A new, empty place. It may use the folder, which is the test's own. */
    protected abstract TestPlace.Remote newPlace(Path temporary);

    /** The site is opened anew, since it has to know the connection. */
    @BeforeEach
    void openPlace(@TempDir Path temporary) {
        far = newPlace(temporary);
        runs = new VirtualRuns(site.connection("far", far.yaml()).open().environment());
    }

    @AfterEach
    void closePlace() {
        far.close();
    }

    @Test
    void aKeptFileIsTakenWhenItHasRestedAndAgainWhenItChanges() {
        far.put("a.csv", "id,name\n");
        far.put("b.csv.part", OTHER);
        runs.start(jobOn("*@far", "poll-interval: 1s", "processing-type: stream, stable-for: 3s", STORE_EACH));
        runs.pass("2s");
        far.put("a.csv", GOOD);
        runs.pass("2s");
        assertThat(ids()).isEmpty();

        runs.pass("10s");
        assertThat(ids()).containsExactly("1", "2");

        far.put("a.csv", OTHER);
        runs.pass("10s");
        assertThat(ids()).containsExactly("1", "2", "3");
    }

    @Test
    void aFileWaitsForItsMarkerAndIsDroppedWithIt() {
        far.put("in/a.csv", GOOD);
        far.put("in/b.csv", OTHER);
        far.put("in/b.csv.done", "");

        runs.run(jobOn("in/*.csv@far", "", DROP + ", done-marker: '${input_name}.done'", STORE_EACH));

        assertThat(ids()).containsExactly("3");
        assertThat(far.paths()).containsExactly("in/a.csv");
    }

    @Test
    void anArchiveOverwritesNothing() {
        Pipeline job =
                jobOn("*.csv@far", "", STREAM + ", on-success: archive, archive-data-uri: done/@far", STORE_EACH);
        for (String content : List.of(GOOD, OTHER)) {
            far.put("a.csv", content);
            runs.run(job);
        }

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(far.paths()).containsExactly("done/a.2.csv", "done/a.csv");
        assertThat(far.paths().stream().map(far::text)).containsExactly(OTHER, GOOD);
    }

    @Test
    void aTargetIsCreatedReplacedOrAddedTo() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);

        assertThat(runs.run(job(
                                "",
                                DROP,
                                write("transfer", "'new/${input_name}@far', output-type: inputs"),
                                write("transfer", "last.csv@far, target-operation: replace, output-type: inputs"),
                                write("insert", "all.csv@far")))
                        .error())
                .isEmpty();

        assertThat(far.paths()).containsExactly("all.csv", "last.csv", "new/a.csv", "new/c.csv");
        assertThat(far.paths().stream().map(far::text)).containsExactly(GOOD + "3,Cy\n", OTHER, GOOD, OTHER);
    }

    @Test
    void aFileIsParkedThereAndReplayedFromThere() {
        far.put("b.csv", BAD);
        runs.run(jobOn("*.csv@far", PARK + ", parking-data-uri: parked/@far", DROP, STORE_EACH));
        assertThat(far.paths()).containsExactly("parked/.b.csv.error.json", "parked/b.csv");
        assertThat(far.text("parked/b.csv")).isEqualTo(BAD);
        assertThat(site.sluice("parked", "show", "1").out()).contains("/parked/b.csv", "line 3");

        far.put("parked/b.csv", GOOD);
        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();

        assertThat(ids()).containsExactly("1", "2");
        assertThat(far.paths()).isEmpty();
    }

    @Test
    void anArchiveFileIsUnpackedInPlace() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("in/a.csv"));
            zip.write(GOOD.getBytes(UTF_8));
        }
        far.put("a.zip", bytes.toByteArray());

        runs.run(jobOn("*.zip@far", "", DROP, write("unzip", "'out/${entry_path}@far'")));

        assertThat(far.paths()).containsExactly("out/in/a.csv");
        assertThat(far.text("out/in/a.csv")).isEqualTo(GOOD);
    }

    @Test
    void aCrashAtAnyPointLeavesEachRowOnce() {
        List<String> places = new ArrayList<>();
        for (int round = 0; round == places.size(); round++) {
            far.put("in/a.csv", GOOD);
            Pipeline job = jobOn(
                    "in/*.csv@far",
                    "",
                    STREAM + ", on-success: archive, archive-data-uri: done/@far",
                    write("insert", "all.csv@far"));
            Crash crash = new Crash(round);

            new VirtualRuns(crash.around(site.site())).run(job);
            assertThat(runs.run(job).error()).isEmpty();

            assertThat(far.paths()).as("%s", crash.place()).containsExactly("all.csv", "done/a.csv");
            assertThat(far.text("all.csv")).as("%s", crash.place()).isEqualTo(GOOD);
            far.paths().forEach(far::delete);
            crash.place().ifPresent(places::add);
        }
        assertThat(places).contains("after Intent.record", "after Transaction.commit", "after Removal.detach");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.csv.gz", "a.json", "a.xlsx", "a.parquet"})
    void aDownloadThatIsCutIsLoadedOnce(String name) {
        site.write("inbox/a.csv", manyRows());
        runs.run(job("", DROP, write("transfer", name + "@far")));
        far.proxy().cutAfterReceiving(far.bytes(name).length / 2);

        Tally tally = runThroughFaults("*@far", STORE_EACH, waiting -> {});

        assertThat(far.proxy().cuts()).isOne();
        assertThat(tally.parkedCount()).isZero();
        assertEachRowLoadedOnce();
    }

    @Test
    void anUploadThatIsCutIsWrittenOnce() {
        String rows = manyRows();
        site.write("inbox/a.csv", rows);
        far.proxy().cutAfterSending(rows.length() / 2);

        Tally tally = runThroughFaults("*@inbox", write("insert", "all.csv@far"), waiting -> {});

        assertThat(far.proxy().cuts()).isOne();
        assertThat(tally.parkedCount()).isZero();
        assertThat(far.paths()).containsExactly("all.csv");
        assertThat(far.text("all.csv").equals(rows)).isTrue();
    }

    @Test
    void aServerThatRestartsIsWaitedFor() {
        far.put("a.csv", manyRows());
        assertThat(site.site().environment().catalog().connection("far").ping()).isNotBlank();
        far.proxy().refuse();

        Tally tally = runThroughFaults("*@far", STORE_EACH, waiting -> {
            await().atMost(Duration.ofMinutes(1)).until(() -> waiting.outage().isPresent());
            far.restartServer();
            far.proxy().mend();
        });

        assertThat(tally.parkedCount()).isZero();
        assertEachRowLoadedOnce();
    }

    /** A batch on the real clock, since an outage blocks its thread. */
    private Tally runThroughFaults(String selector, String step, Consumer<Tally> meanwhile) {
        Pipeline job = jobOn(selector, PARK + ", retry-interval: 10ms, retry-count: 20", "on-success: drop", step);
        Tally tally = new Tally();
        try (Timing timing = Timing.real()) {
            Run run = new Engine(site.site().environment(), timing).start(job, List.of(tally));
            meanwhile.accept(tally);
            assertThat(run.outcome().join().error()).isEmpty();
        }
        return tally;
    }

    private void assertEachRowLoadedOnce() {
        assertThat(site.sql("select count(*), count(distinct id) from people"))
                .containsExactly(MANY_ROWS + "|" + MANY_ROWS);
        assertThat(far.paths()).isEmpty();
    }

    private static String write(String operation, String arguments) {
        return "{operation: " + operation + ", arguments: {processing-type: stream, target-data-uri: " + arguments
                + "}}";
    }

    private static String manyRows() {
        Random random = new Random(1);
        return IntStream.range(0, MANY_ROWS)
                .mapToObj(id -> id + ",n" + Long.toHexString(random.nextLong()) + "\n")
                .collect(joining("", "id,name\n", ""));
    }
}
