package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static dev.sluice.operations.transfer.Transfers.uris;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTransferTest {
    private final Bench bench;

    FileTransferTest(@TempDir Path root) {
        bench = new Bench(root);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aCopyInOneFormatTakesTheBytesWhateverTheyHold() {
        Map<String, String> files =
                Map.of("a.csv", "n;m\r\n1;2\r\n", "b.csv", "n\n\"cut", "c.pdf", "%PDF", "d.csv", "");
        files.forEach((name, text) -> bench.write(name + "@inbox", text));
        StepRun run = bench.step("transfer", "target-data-uri: done/@out");

        run.process(bench.select("*@inbox"));

        files.forEach(
                (name, text) -> assertThat(bench.read("done/" + name + "@out")).isEqualTo(text));
        assertThat(run.records()).isEqualTo(1);
    }

    @Test
    void anotherFormatKeepsTheTextAsTyped() {
        bench.step("copy", "target-data-uri: a.tsv@out").process(bench.write("a.csv@inbox", "n,m\n007,9.50\n,\"\"\n"));

        assertThat(bench.read("a.tsv@out")).isEqualTo("n\tm\n007\t9.50\n\t\"\"\n");
    }

    @Test
    void aTargetMediaTypeChoosesTheExtensionInAFolder() {
        bench.step("copy", "target-data-uri: '@out', target-media-type: tsv")
                .process(bench.write("a.csv@inbox", "n,m\n1,2\n"));

        assertThat(bench.read("a.tsv@out")).isEqualTo("n\tm\n1\t2\n");
    }

    @Test
    void inputsThatShareATargetAreJoinedUnderOneHeader() {
        bench.write("0.csv@inbox", "");
        bench.write("a.csv@inbox", "id,name\n1,Ada");
        bench.write("b.csv@inbox", "Name;ID\nBo;2\n");
        bench.write("c.csv@inbox", "id\n3\n");

        for (String type : List.of("batch", "stream")) {
            bench.step("copy", "target-data-uri: " + type + ".csv@out, processing-type: " + type)
                    .process(bench.select("*@inbox"));
            assertThat(bench.read(type + ".csv@out")).isEqualTo("id,name\n1,Ada\n2,Bo\n3,\n");
        }
    }

    @Test
    void insertAddsToAFileInItsOwnSpellingAndOnlyOnce() {
        bench.write("all.csv@out", "name;id\nOld;9");
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        StepRun run = bench.step("concat", "target-data-uri: all.csv@out").withReceipt("w1");

        run.process(file);
        assertThat(uris(run.nextUnit().process(file))).containsExactly("all.csv@out");

        assertThat(bench.read("all.csv@out")).isEqualTo("name;id\nOld;9\nAda;1\nBo;2\n");
    }

    @Test
    void allCulpritsAreNamedAndTheFileIsAsItWas() {
        bench.write("all.csv@out", PEOPLE);
        bench.write("a.csv@inbox", PEOPLE);
        bench.write("b.csv@inbox", "id,name\n1,\"cut");
        bench.write("c.csv@inbox", PEOPLE);
        bench.write("d.csv@inbox", "id,zebra\n1,2\n");

        assertThat(culprits(bench.step("concat", "target-data-uri: all.csv@out"), bench.select("*@inbox")))
                .containsOnlyKeys("b.csv", "d.csv");
        assertThat(bench.read("all.csv@out")).isEqualTo(PEOPLE);
    }

    @Test
    void aBadFirstFileDoesNotGetTheOthersBlamed() {
        bench.write("a.csv@inbox", "x,y\n1,2\n3,\"cut");
        bench.write("b.csv@inbox", PEOPLE);

        assertThat(culprits(bench.step("concat", "target-data-uri: all.csv@out"), bench.select("*@inbox")))
                .containsOnlyKeys("a.csv");
        assertThat(bench.path("all.csv@out")).doesNotExist();
    }

    @Test
    void copyFillsOnlyAnEmptyFile() {
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        for (String full : List.of("id,name\n9,Old\n", "one line of data\n")) {
            bench.write("a.csv@out", full);
            assertThat(reason(bench.step("copy", "target-data-uri: '@out'"), file))
                    .contains("a.csv@out", "replace", "concat");
        }
        for (String empty : List.of("", "id,name\n")) {
            bench.write("a.csv@out", empty);
            bench.step("copy", "target-data-uri: '@out'").process(file);
            assertThat(bench.read("a.csv@out")).isEqualTo(PEOPLE);
        }
    }

    @Test
    void truncateKeepsTheHeaderAndReplaceDoesNot() {
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        bench.write("a.csv@out", "name,id,note\nOld,9,x\n");

        bench.step("insert", "target-data-uri: '@out', target-operation: truncate")
                .process(file);
        assertThat(bench.read("a.csv@out")).isEqualTo("name,id,note\nAda,1,\nBo,2,\n");

        bench.step("insert", "target-data-uri: '@out', target-operation: drop").process(file);
        assertThat(bench.read("a.csv@out")).isEqualTo(PEOPLE);
    }

    @Test
    void aSourceThatIsPassedOverIsNeverRemovedAlsoAfterACrash() {
        bench.write("a.csv@out", "old");
        Resource kept = bench.write("a.csv@inbox", PEOPLE);
        Resource moved = bench.write("b.csv@inbox", PEOPLE);
        StepRun run = bench.step("move", "target-data-uri: '@out', target-operation: keep");

        for (int attempt = 0; attempt < 2; attempt++) {
            run.nextUnit().withReceipt("a").process(kept);
            run.nextUnit().withReceipt("b").process(moved);
            assertThat(run.disposals()).isEqualTo(Map.of(kept, Disposal.NEVER_REMOVE, moved, Disposal.DROP));
        }
        assertThat(bench.read("a.csv@out")).isEqualTo("old");
    }

    @Test
    void aMoveCopiesNoData() throws IOException {
        bench.write("a.csv@inbox", PEOPLE);

        bench.step("rename", "target-data-uri: '${name}.done@out'").process(bench.select("*@inbox"));

        assertThat(Files.isSameFile(bench.path("a.csv@inbox"), bench.path("a.csv.done@out")))
                .isTrue();
    }

    @Test
    void aTargetThatIsItsOwnSourceIsRefusedThroughAnyConnection() {
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        bench.add(LocalFolder.of("again", bench.path("@inbox")));

        assertThat(reason(bench.step("replace", "target-data-uri: '@again'"), file))
                .contains("its own source");
    }

    @Test
    void aFolderThatExistsNeedsNoSlashAndRowsGetTheTabularFileType() {
        bench.write("done/other.txt@out", "");
        bench.step("copy", "target-data-uri: people@memory").process(bench.write("a.csv@inbox", PEOPLE));

        bench.step("copy", "target-data-uri: done@out").process(bench.resource("people@memory"));

        assertThat(bench.read("done/people.csv@out")).isEqualTo(PEOPLE);
    }

    @Test
    void badRowsAreSetAsideOnTheWayToAFile() {
        Resource file = bench.write("a.csv@inbox", "id,name\n1,Ada\nx,Bo\n3\n4,Di\n");
        StepRun run = bench.step("copy", """
                target-data-uri: a.csv@out
                max-rejected-records: 2
                target-data-def: {columns: [{name: id, type: integer}, name]}
                """);

        run.process(file);

        assertThat(bench.read("a.csv@out")).isEqualTo("id,name\n1,Ada\n4,Di\n");
        assertThat(run.rejected(file))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("x|Bo|3|column id"),
                        row -> assertThat(row).startsWith("3|null|4|"));
    }
}
