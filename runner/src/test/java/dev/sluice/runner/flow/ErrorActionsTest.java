package dev.sluice.runner.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorActionsTest extends EngineFixture {
    private static final String DROP = STREAM + ", on-success: drop";
    private static final String PARK = "on-error-action: park";
    private static final String FAIL_EACH = "{operation: error}";

    @ParameterizedTest
    @ValueSource(strings = {"park", "discard"})
    void aPageThatFailsMovesTheCursorButIsNotSaidToBeDelivered(String action) {
        site.sql("create table events as select 7 as id");
        site.sql("create table positive (id int check (id > 7))");
        List<String> delivered = new ArrayList<>();
        runs.start(
                jobOn(
                        "events@db",
                        "on-error-action: " + action,
                        "processing-type: stream, cursor-columns: [id], cursor-delay: 0s",
                        "{operation: insert, arguments: {target-data-uri: positive@db}}"),
                new RunListener() {
                    @Override
                    public void delivered(String resource) {
                        delivered.add(resource);
                    }
                });
        runs.pass("5s");
        assertThat(delivered).isEmpty();

        site.sql("insert into events values (8)");
        runs.pass("5s");

        assertThat(delivered).hasSize(1);
        assertThat(idsIn("positive")).containsExactly("8");
    }

    @Test
    void stopLeavesTheBadFileAndTheNextStartGoesOnFromItInOrder() {
        dropThreeFiles();
        Pipeline pipeline = job("", DROP, STORE_EACH);

        assertThat(errorOf(runs.run(pipeline))).contains("store", "b.csv, line 3");
        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).containsExactly("b.csv", "c.csv");

        site.write("inbox/b.csv", "id,name\n7,Di\n");
        runs.run(pipeline);
        assertThat(ids()).containsExactly("1", "2", "7", "3");
    }

    @Test
    void aWindowThatStopsWritesNothingAndIsGatheredAnew() {
        dropThreeFiles();
        Pipeline pipeline = job("", "on-success: drop", store("target-operation: truncate"));

        assertThat(errorOf(runs.run(pipeline))).contains("b.csv");
        assertThat(ids()).isEmpty();

        site.write("inbox/b.csv", "id,name\n7,Di\n");
        runs.run(pipeline);
        assertThat(ids()).containsExactly("1", "2", "7", "3");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aStepThatHasWrittenDoesNotWriteAgainAfterALaterOneStopped() {
        site.write("inbox/a.csv", GOOD);
        String first = store("output-type: inputs");

        assertThat(errorOf(runs.run(job("", DROP, first, FAIL_EACH)))).contains("error");
        assertThat(site.files("inbox")).containsExactly("a.csv");
        runs.run(job("", DROP, first.replace("name: store", "name: renamed")));

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aDiscardedFileStaysAndIsNotTakenUntilItChanges() {
        dropThreeFiles();
        Pipeline pipeline = job("on-error-action: discard", DROP + ", redeliver: always", STORE_WINDOW);

        runs.run(pipeline);
        runs.run(pipeline);
        assertThat(site.files("inbox")).containsExactly("b.csv");
        assertThat(runs.tally().step("store").errors()).isOne();
        assertThat(runs.tally().discardedCount()).isOne();

        site.write("inbox/b.csv", "id,name\n7,Di\n");
        runs.run(pipeline);
        assertThat(ids()).containsExactly("1", "2", "3", "7");
    }

    @Test
    void onlyTheCulpritOfAWindowIsParkedWithItsReason() {
        dropThreeFiles();

        runs.run(job(PARK, DROP, STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(parkedNames()).containsExactly("b.csv");
        String parked = parkedPaths().get(0);
        assertThat(site.read(parked)).isEqualTo(BAD);
        assertThat(site.read(parked.replace("b.csv", ".b.csv.error.json")))
                .contains("\"pipeline\" : \"job\"", "\"step\" : \"store\"", "\"resource\" : \"b.csv@inbox\"", "line 3");
        assertThat(runs.tally().step("store")).isEqualTo(new Tally.StepCounts(3, 1, 2, 1, 3));
    }

    @Test
    void theScopeBatchParksTheGoodInputsToo() {
        dropThreeFiles();

        runs.run(job(PARK + ", parking-scope: batch", DROP, STORE_WINDOW));

        assertThat(ids()).isEmpty();
        assertThat(parkedNames()).containsExactly("a.csv", "b.csv", "c.csv");
        assertThat(runs.tally().step("store").errors()).isOne();
    }

    @Test
    void aSecondFileOfOneNameIsParkedBesideTheFirst() {
        runs.start(job(PARK, STREAM, STORE_EACH));
        for (String ending : List.of("x", "xx")) {
            site.write("inbox/b.csv", BAD + ending);
            runs.pass("1s");
        }

        assertThat(parkedNames()).containsExactly("b.2.csv", "b.csv");
        assertThat(parkedPaths().stream().map(site::read)).containsExactly(BAD + "xx", BAD + "x");
    }

    @Test
    void aFileWithTheLongestNameCanBeParked() {
        site.write("inbox/" + "n".repeat(251) + ".csv", BAD);

        runs.run(job(PARK, STREAM, STORE_EACH));

        assertThat(site.files("inbox")).isEmpty();
        assertThat(parkedNames()).singleElement().asString().endsWith("nnn.csv");
    }

    @Test
    void aFileWhoseNoteStartsLikeOneOfOurOwnNamesCanBeParked() {
        site.write("inbox/sluice-export.csv", BAD);

        runs.run(job("on-error-action: park", STREAM, STORE_EACH));

        assertThat(parkedNames()).containsExactly("sluice-export.csv");
    }

    @Test
    void aCopyIsParkedOnceAndItsSourceStays() {
        site.write("inbox/b.csv", BAD);

        runs.run(job(PARK + ", parking-operation: copy", DROP, STORE_EACH));

        assertThat(site.files("inbox")).containsExactly("b.csv");
        assertThat(parkedNames()).containsExactly("b.csv");
    }

    @Test
    void whenParkingFailsThePipelineStopsAndTheSourceStays() {
        site.write("inbox/b.csv", BAD);
        site.write("out/lot", "a file where the folder should be");

        Outcome outcome = runs.run(job(PARK + ", parking-data-uri: lot/x@out", DROP, STORE_EACH));

        assertThat(errorOf(outcome)).contains("Could not park b.csv@inbox", "line 3");
        assertThat(site.files("inbox")).containsExactly("b.csv");
        runs.run(job(PARK, DROP, STORE_EACH));
        assertThat(parkedNames()).containsExactly("b.csv");
    }

    @Test
    void aSchemaTakesWhatFitsAndTheDefaultParkingTheRest() {
        site.sql("create table c (other text)");
        dropThreeFiles();

        runs.run(job(PARK + ", parking-data-uri: '@db'", "", FAIL_EACH));

        assertThat(idsIn("a")).containsExactly("1", "2");
        assertThat(parkedNames()).containsExactly("b.csv", "c.csv");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aTableIsParkedAsAFileAndAViewIsOnlyCopied() {
        site.sql("create table t_kept as select 1 as id");
        site.sql("create table p_table as select 2 as id");
        site.sql("create view p_view as select * from t_kept");

        runs.run(jobOn("p_*@db", PARK + ", parking-data-uri: 'lot/${resource_connection}@out'", "", FAIL_EACH));

        assertThat(site.read("out/lot/db/p_table.csv")).isEqualTo("id\n2\n");
        assertThat(site.read("out/lot/db/p_view.csv")).isEqualTo("id\n1\n");
        assertThat(site.sql("select name from sqlite_master where name like 'p_%'"))
                .containsExactly("p_view");
    }

    @Test
    void aFailureOnATargetParksTheSourcesThatItCameFrom() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);

        runs.run(job(PARK, DROP, STORE_WINDOW, FAIL_EACH));

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(parkedNames()).containsExactly("a.csv", "c.csv");
    }

    @Test
    void aFailureWithNoInputToBlameFailsTheRun() {
        Outcome outcome = runs.run(job(PARK, "", "{operation: error, arguments: {processing-type: batch}}"));

        assertThat(errorOf(outcome)).contains("Step \"error\" failed");
    }

    @Test
    void aFileThatChangesOrVanishesInItsWindowIsNoError() {
        dropThreeFiles();
        runs.start(job(PARK + ", window-interval: 5s", DROP, STORE_WINDOW));
        site.write("inbox/b.csv", "id,name\n7,Di\n");
        assertThat(site.path("inbox/c.csv").toFile().delete()).isTrue();

        runs.pass("10s");

        assertThat(ids()).containsExactly("1", "2", "7");
        assertThat(parkedNames()).isEmpty();
        assertThat(runs.tally().step("store").errors()).isZero();
    }

    @Test
    void rejectedRowsAreParkedAndTheRestIsLoaded() {
        site.sql("create table people (id integer primary key, name text)");
        site.write("inbox/a.csv", "id,name\n1,Ada\nx,Bo\n1,Cy\n4,Di\n");

        runs.run(job("", DROP, store("max-rejected-records: 2")));

        assertThat(ids()).containsExactly("1", "4");
        assertThat(parkedNames()).containsExactly("a.rejected.csv");
        assertThat(site.read(parkedPaths().get(0)))
                .startsWith("id,name,line,error\n")
                .contains("\nx,Bo,3,", "\n1,Cy,4,");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(site.files("home/staged")).isEmpty();
    }
}
