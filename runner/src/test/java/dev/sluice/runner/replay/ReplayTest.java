package dev.sluice.runner.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.engine.Run;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.VirtualRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest extends EngineFixture {
    private static final String PARK = "on-error-action: park";
    private static final String SEEN =
            "{name: seen, operation: insert, arguments: {target-data-uri: seen@db, output-type: inputs}}";

    @Test
    void aMendedFileGoesToTheStepThatFailedAndLeavesTheParking() {
        site.sql("create table people (id integer not null, name text)");
        site.write("inbox/a.csv", "id,name\n1,Ada\n,Bo\n");
        runs.run(job(PARK, STREAM, SEEN, STORE_EACH));

        assertThat(site.sluice("parked", "list", "--json").out())
                .contains("\"step\" : \"store\"", "\"parked_uri\"", "line 3");
        assertThat(site.sluice("parked", "show", "1").out())
                .contains(parkedPaths().get(0), "a.csv@inbox");

        site.write(parkedPaths().get(0), "id,name\n1,Ada\n2,Bo\nx,Cy\n");
        TestSite.Result stillBad = site.sluice("parked", "replay", "--all");
        assertThat(stillBad.exitCode()).isOne();
        assertThat(site.sluice("parked", "list").out()).contains("line 4");
        assertThat(site.read(parkedPaths().get(0).replace("a.csv", ".a.csv.error.json")))
                .contains("line 4");

        site.write(parkedPaths().get(0), GOOD);
        assertThat(site.sluice("parked", "replay", "1").exitCode()).isZero();
        assertThat(ids()).containsExactly("1", "2");
        assertThat(idsIn("seen")).hasSize(2);
        assertThat(site.files("home/parking")).isEmpty();
        assertThat(site.sluice("parked", "list", "--json").out()).isEqualToIgnoringWhitespace("[]");
    }

    @Test
    void fromStartRunsTheEarlierStepsToo() {
        site.write("inbox/c.csv", OTHER);
        runs.run(job(PARK, STREAM, SEEN, "{name: gone, operation: error}"));
        job(PARK, STREAM, SEEN, STORE_EACH);

        assertThat(site.sluice("parked", "replay", "1").err())
                .contains("no longer has a step \"gone\"", "--from-start");
        assertThat(site.sluice("parked", "replay", "1", "--from-start").exitCode())
                .isZero();

        assertThat(idsIn("seen")).containsExactly("3", "3");
        assertThat(ids()).containsExactly("3");
    }

    @Test
    void aReplayKeepsTheOriginalNameGroupsAndDataDef() {
        String select = STREAM + ", data-def: {header-row-id: 0, columns: [id]}";
        Run run = runs.start(jobOn("eu-*.csv@inbox", PARK, select, "{name: store, operation: error}"));
        for (String id : List.of("1", "2")) {
            site.write("inbox/eu-west.csv", id + "\n");
            runs.pass("1s");
        }
        jobOn(
                "eu-*.csv@inbox",
                PARK,
                select,
                "{name: store, operation: insert, arguments: {target-data-uri: '$1_${input_logical_name}@db'}}");

        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();

        assertThat(idsIn("west_eu_west")).containsExactly("1", "2");
        assertThat(run.outcome()).isNotDone();
    }

    @Test
    void aTargetThatSeveralSourcesShareIsGivenAgainOnce() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        runs.run(job(PARK, STREAM, STORE_WINDOW, "{name: export, operation: error}"));
        job(PARK, STREAM, STORE_WINDOW, "{name: export, operation: concat, arguments: {target-data-uri: all.csv@out}}");

        assertThat(site.sluice("parked", "replay", "1").exitCode()).isZero();
        assertThat(site.sluice("parked", "replay", "2").exitCode()).isZero();

        assertThat(site.read("out/all.csv")).isEqualTo(GOOD + "3,Cy\n");
        assertThat(ids()).hasSize(3);
    }

    @Test
    void rejectedRowsAreReplayedWithoutTheirLineAndError() {
        site.sql("create table people (id integer, name text)");
        site.write("inbox/a.csv", "id,name\n1,Ada\nx,Bo\n");
        runs.run(job("", STREAM, store("max-rejected-records: 1")));
        String parked = parkedPaths().get(0);
        site.write(parked, site.read(parked).replace("\nx,Bo", "\n2,Bo"));

        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();

        assertThat(site.sql("select * from people")).containsExactly("1|Ada", "2|Bo");
    }

    @Test
    void aParkedTableComesBackAsRowsWithItsNullRows() {
        site.sql("create table source as select 1 as id union all select null");
        runs.run(jobOn("source@db", PARK, "", "{name: store, operation: error}"));
        jobOn("source@db", PARK, "", "{name: store, operation: copy, arguments: {target-data-uri: '@db'}}");

        assertThat(site.sluice("parked", "replay", "1").exitCode()).isZero();

        assertThat(idsIn("source")).containsExactly("1", "null");
    }

    @Test
    void entriesThatShareATableAreReplayedTogether() {
        String toSchema = PARK + ", parking-data-uri: '@db'";
        for (String content : List.of(GOOD, OTHER)) {
            site.write("inbox/a.csv", content);
            runs.run(job(toSchema, "", "{name: store, operation: error}"));
        }
        job(toSchema, "", STORE_EACH);

        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.sql("select name from sqlite_master where name = 'a'")).isEmpty();
    }

    @Test
    void aTableWhoseReplayHasBegunTakesNoMoreRowsAndIsWrittenOnOnce() {
        String toSchema = PARK + ", parking-data-uri: '@db'";
        Runnable park = () -> {
            site.write("inbox/a.csv", OTHER);
            runs.run(job(toSchema, "", "{name: store, operation: error}"));
        };
        park.run();
        park.run();
        job(toSchema, "", store("output: results"), "{operation: error}");
        assertThat(site.sluice("parked", "replay", "1").exitCode()).isOne();

        park.run();
        assertThat(parkedNames()).containsExactly("a.csv");
        job(toSchema, "", store("output: results"));
        assertThat(site.sluice("parked", "replay", "2").exitCode()).isZero();

        assertThat(ids()).containsExactly("3", "3");
    }

    @Test
    void discardDeletesTheCopyAndItsNoteEvenOfAPipelineThatIsGone() throws IOException {
        site.write("inbox/b.csv", BAD);
        runs.run(job(PARK, STREAM, STORE_EACH));
        Files.delete(site.path("job.yml"));

        assertThat(site.sluice("parked", "replay", "1").err()).contains("\"job\" is no longer there");
        assertThat(site.sluice("parked", "discard", "1", "--pipeline", "other").exitCode())
                .isEqualTo(2);
        assertThat(site.sluice("parked", "discard", "1").exitCode()).isZero();

        assertThat(site.files("home/parking")).isEmpty();
        assertThat(site.sluice("parked", "show", "1").err()).contains("Nothing is parked under the id 1");
    }

    @Test
    void aCursorCanBeShownAndResetBesideItsRun() {
        site.sql("create table events as select 7 as id");
        runs.start(
                jobOn("events@db", "", "processing-type: stream, cursor-columns: [id], cursor-delay: 0s", STORE_EACH));
        runs.pass("3s");

        assertThat(site.sluice("cursor", "show", "job").out()).contains("events@db", "7");
        assertThat(site.sluice("cursor", "reset", "job").exitCode()).isZero();
        runs.pass("3s");

        assertThat(ids()).containsExactly("7", "7");
    }

    @Test
    void theFoldersThatParkingMadeGoWithTheirLastEntry() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        runs.run(job(PARK, STREAM, "{name: store, operation: error}"));
        job(PARK, STREAM, STORE_EACH);

        assertThat(site.sluice("parked", "replay", "1").exitCode()).isZero();
        assertThat(parkedNames()).containsExactly("c.csv");
        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();

        assertThat(site.path("home/parking")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"failed/here/@out", "failed/here/${pipeline_name}/of-${resource_name}/@out"})
    void aFolderThatTheAuthorNamedStays(String place) {
        site.write("inbox/b.csv", BAD);
        runs.run(job(PARK + ", parking-data-uri: '" + place + "'", STREAM, STORE_EACH));

        assertThat(site.sluice("parked", "discard", "1").exitCode()).isZero();

        assertThat(site.path("out/failed/here")).isEmptyDirectory();
    }

    @Test
    void slicesGiveEachEntryOnceWhateverLeavesMeanwhile() {
        IntStream.range(0, 5).forEach(n -> site.write("inbox/" + n + ".csv", BAD));
        runs.run(job(PARK, STREAM, STORE_EACH));
        ParkingRegister register = site.site().environment().journal().parking();
        Slices slices = new Slices(register, Optional.of("job"), 2);
        List<ParkingRegister.Entry> all = register.list(Optional.empty(), Long.MAX_VALUE, 9);

        assertThat(slices.newestFirst(all.get(0).id()).flatMap(List::stream)).isEqualTo(all.subList(1, 5));
        Stream<List<ParkingRegister.Entry>> oldestFirst = slices.oldestFirst();
        register.leave(List.of(all.get(1).id()));
        assertThat(oldestFirst.flatMap(List::stream)).containsExactly(all.get(4), all.get(3), all.get(2), all.get(0));
        assertThat(register.counts()).isEqualTo(Map.of("job", 4L));
    }

    @Test
    void aSecretInANameIsInNeitherTheNoteNorTheList() {
        site.setting("token", "hunter2");
        runs = new VirtualRuns(site.open().environment());
        site.write("inbox/hunter2.csv", BAD);
        runs.run(job(PARK, STREAM, STORE_EACH));

        String note = site.read(parkedPaths().get(0).replace("hunter2.csv", ".hunter2.csv.error.json"));
        assertThat(List.of(
                        note,
                        site.sluice("parked", "list").out(),
                        site.sluice("parked", "show", "1").out()))
                .allSatisfy(shown -> assertThat(shown).contains("***.csv").doesNotContain("hunter2"));
    }
}
