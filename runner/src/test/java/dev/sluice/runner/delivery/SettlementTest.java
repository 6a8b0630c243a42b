package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.EngineFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettlementTest extends EngineFixture {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2001-09-09T01:46:40Z"));

    @Test
    void aKeptFileIsTakenAgainOnlyWhenItChanges() throws IOException {
        Pipeline pipeline = job("", STREAM, STORE_EACH);
        site.write("inbox/a.csv", GOOD);
        runs.run(pipeline);

        Files.setLastModifiedTime(site.write("inbox/old.csv", OTHER), LONG_AGO);
        runs.run(pipeline);
        assertThat(ids()).containsExactly("1", "2", "3");

        site.write("inbox/a.csv", "id,name\n4,Di\n");
        runs.run(pipeline);
        assertThat(ids()).containsExactly("1", "2", "3", "4");
    }

    @Test
    void aFaithfulCopyIsNotNewButOtherBytesOfTheSameSizeAndTimeAre() throws IOException {
        runs.start(job("", STREAM, STORE_EACH));
        for (String content : List.of("id\n1\n", "id\n1\n", "id\n2\n")) {
            Files.setLastModifiedTime(site.write("inbox/a.csv", content), LONG_AGO);
            runs.pass("1s");
        }

        assertThat(ids()).containsExactly("1", "2");
    }

    @Test
    void keptFilesAreNotForgottenWhileTheirFolderIsAway() throws IOException {
        site.write("inbox/a.csv", GOOD);
        runs.start(job("", STREAM, STORE_EACH));

        Files.move(site.path("inbox"), site.path("unmounted"));
        runs.pass("5s");
        Files.move(site.path("unmounted"), site.path("inbox"));
        runs.pass("5s");

        assertThat(ids()).containsExactly("1", "2");
    }

    @Test
    void redeliverAlwaysTakesAKeptFileAtEveryPoll() {
        site.write("inbox/c.csv", OTHER);
        runs.start(job("", STREAM + ", redeliver: always", STORE_EACH));

        runs.pass("2s");

        assertThat(ids()).containsExactly("3", "3", "3");
    }

    @Test
    void theVerySameFileIsNewWhenItComesAgainAfterItWasArchived() throws IOException {
        site.write("inbox/a.csv", OTHER);
        runs.start(job("", STREAM + ", on-success: archive, archive-data-uri: done@out", STORE_EACH));

        Files.createLink(site.path("inbox/a.csv"), site.path("out/done/a.csv"));
        runs.pass("1s");

        assertThat(ids()).containsExactly("3", "3");
        assertThat(site.files("out")).containsExactly("done/a.2.csv", "done/a.csv");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void theArchiveMayNameEachFile() {
        site.write("inbox/a.csv", OTHER);

        runs.run(job("", "on-success: archive, archive-data-uri: '${pipeline_name}-${input_name}@out'", STORE_EACH));

        assertThat(site.files("out")).containsExactly("job-a.csv");
    }

    @Test
    void theMarkerGoesWithItsFile() {
        dropThreeFiles();
        site.write("inbox/a.csv.done", "");
        site.write("inbox/b.csv.done", "");

        runs.run(job(
                "on-error-action: park", STREAM + ", on-success: drop, done-marker: '${input_name}.done'", STORE_EACH));

        assertThat(site.files("inbox")).containsExactly("c.csv");
        assertThat(parkedNames()).containsExactly("b.csv");
    }

    @Test
    void aSharedMarkerStaysUntilTheLastOfItsFilesGoes() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        site.write("inbox/READY", "");
        Pipeline oneAtATime = job("max-cycle-count: 1", STREAM + ", on-success: drop, done-marker: READY", STORE_EACH);

        runs.run(oneAtATime);
        assertThat(site.files("inbox")).containsExactly("READY", "c.csv");

        runs.run(oneAtATime);
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aFileThatChangedAfterItWasLoadedIsNotRemoved() {
        site.write("inbox/a.csv", GOOD);
        AtomicBoolean replaced = new AtomicBoolean();
        RunListener replacer = new RunListener() {
            @Override
            public void sent(String step) {
                if (step.equals("store") && !replaced.getAndSet(true)) {
                    site.write("inbox/a.csv", OTHER);
                }
            }
        };
        runs.start(job("", STREAM + ", on-success: drop", STORE_EACH), replacer);

        assertThat(site.read("inbox/a.csv")).isEqualTo(OTHER);
        runs.pass("1s");
        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aRemovalThatFailsIsReportedAndRetriedAndNothingIsLoadedAgain() throws IOException {
        site.write("inbox/a.csv", GOOD);
        Path obstacle = site.write("out/done", "a file where the archive should be");
        Pipeline pipeline = job("", STREAM + ", on-success: archive, archive-data-uri: done/@out", STORE_EACH);

        runs.run(pipeline);
        runs.start(pipeline);
        assertThat(runs.warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.contains("a.csv@inbox could not be removed"));
        assertThat(site.files("inbox")).containsExactly("a.csv");

        Files.delete(obstacle);
        runs.pass("2s");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(site.files("out")).containsExactly("done/a.csv");
        assertThat(ids()).containsExactly("1", "2");
    }

    @Test
    void aSourceIsDroppedOnlyAfterTheLastStep() {
        site.write("inbox/a.csv", GOOD);
        String last = "{operation: insert, arguments: {target-data-uri: last@db}}";
        runs.start(job("window-interval: 5s", STREAM, store("processing-type: stream, source-operation: drop"), last));

        assertThat(ids()).hasSize(2);
        assertThat(site.files("inbox")).containsExactly("a.csv");
        runs.pass("5s");
        assertThat(site.files("inbox")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"drop", "truncate"})
    void tablesReachTheArchiveBeforeAStepRemovesThem(String operation) {
        site.sql("create table a_parent (id integer primary key)");
        site.sql("create table b_child (id integer references a_parent)");
        site.sql("insert into a_parent values (1), (2)");
        site.sql("insert into b_child values (2)");
        String select = "order: drop, on-success: archive, archive-data-uri: done/@out";

        runs.run(jobOn("*@db", "", select, "{operation: " + operation + "}"));

        assertThat(site.read("out/done/a_parent.csv")).isEqualTo("id\n1\n2\n");
        assertThat(site.read("out/done/b_child.csv")).isEqualTo("id\n2\n");
        assertThat(site.sql("select name from sqlite_master")).doesNotContain("a_parent", "b_child");
    }

    @Test
    void receiptsAndTheJournalEmptyOnceDeliveriesAreSettled() {
        runs.start(job(
                "",
                STREAM + ", on-success: drop",
                store("output-type: inputs"),
                "{operation: copy, arguments: {target-data-uri: '@out'}}"));
        for (int round = 0; round < 5; round++) {
            site.write("inbox/" + round + ".csv", OTHER);
            runs.pass("1s");
        }
        runs.pass("10s");

        assertThat(ids()).hasSize(5);
        assertThat(site.sql("select * from sluice_receipts")).isEmpty();
        TestDatabase journal = new TestDatabase("jdbc:sqlite:" + site.path("home/journal.sqlite"));
        for (String table : List.of("delivery", "window_member", "intent", "kept", "parked")) {
            assertThat(journal.rows("select * from " + table)).as(table).isEmpty();
        }
    }
}
