package dev.sluice.operations.select;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TakingFilesTest extends BenchTestBase {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final String AT_ONCE = "stable-for: 0s";

    @ParameterizedTest
    @ValueSource(strings = {"2001-01-01T00:00:00Z", "2101-01-01T00:00:00Z"})
    void aStreamTakesAFileOnceItHasSeenItRestWhateverItsTime(String time) throws IOException {
        SupplierRun run = stream("*", "");
        write("a.csv", "n\n", Instant.parse(time));
        assertThat(run.poll()).isEqualTo(new Poller.Poll(List.of(), Optional.of(SECOND), 1));

        write("a.csv", "n\n1\n", Instant.parse(time));
        bench.clock().advance(SECOND);
        assertThat(run.poll())
                .as("changed, and no reason to hurry")
                .isEqualTo(new Poller.Poll(List.of(), Optional.empty(), 1));

        bench.clock().advance(SECOND);
        assertThat(names(run.poll().offers())).containsExactly("a.csv");
    }

    @Test
    void aClockThatIsSetBackDoesNotHoldAFileForLong() {
        write("a.csv");
        SupplierRun run = stream("*", "");
        run.poll();
        bench.clock().advance(Duration.ofHours(-1));
        assertThat(run.poll().more()).contains(SECOND);
        bench.clock().advance(SECOND);
        assertThat(run.poll().offers()).hasSize(1);
    }

    @Test
    void aBatchLooksTwiceAndLeavesWhatChangedInBetween() {
        write("a.csv", "b.csv");
        SupplierRun run = bench.supplier("select", "data-selector: '*@inbox', stable-for: 2s, on-success: drop");
        bench.clock().advance(run.poll().more().orElseThrow());
        bench.write("b.csv@inbox", "n\n1\n2\n");
        assertThat(names(run.drain())).containsExactly("a.csv");
        assertThat(bench.warnings()).singleElement().asString().contains("left for a later run");
    }

    @Test
    void aBatchDoesNotSitOutALongRestThatAnOldFileHasHadAlready() throws IOException {
        Instant start = bench.clock().instant();
        write("old.csv", "n\n", start.minus(Duration.ofHours(2)));
        write("young.csv", "n\n", start.minus(Duration.ofMinutes(1)));
        SupplierRun run = bench.supplier("select", "data-selector: '*@inbox', stable-for: 1h, on-success: drop");
        assertThat(names(run.drain())).containsExactly("old.csv");
        assertThat(bench.clock().instant()).isEqualTo(start.plusSeconds(5));
    }

    @Test
    void aBatchWatchesAFileFromTheFutureForTheWholeTime() throws IOException {
        Instant start = bench.clock().instant();
        write("a.csv", "n\n", start.plus(Duration.ofDays(1)));
        assertThat(bench.supplier("select", "data-selector: '*@inbox', stable-for: 1m")
                        .drain())
                .hasSize(1);
        assertThat(bench.clock().instant()).isEqualTo(start.plusSeconds(60));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *              | a.csv
            ./*            | a.csv
            ./sub/../*.*   | a.csv
            *.csv          | a.csv
            *.[a-z][a-z]?  | a.csv
            *.t*           |
            *.tmp          | b.TMP
            *.{csv,part}   | a.csv c.part
            ~$*            | ~$a.csv
            .*             | .a.csv
            d.filepart     | d.filepart
            """)
    void temporaryNamesArePassedOverUnlessThePatternSpellsThem(String pattern, String taken) {
        write("a.csv", ".a.csv", ".a.csv.tmp", "~$a.csv", "b.TMP", "c.part", "d.filepart", "e.crdownload");
        assertThat(String.join(" ", names(stream(pattern, AT_ONCE).poll().offers())))
                .isEqualTo(taken == null ? "" : taken);
    }

    @Test
    void aBatchPassesOverTemporaryNamesOnlyIfItRemovesItsSources() {
        write("a.tmp");
        assertThat(bench.supplier("select", "data-selector: '*@inbox'").drain()).hasSize(1);
        assertThat(bench.supplier("select", "data-selector: '*@inbox'")
                        .removingSources()
                        .drain())
                .isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatAnotherProcessHoldsOpenWaitsUntilItIsClosed() throws Exception {
        write("a.csv");
        SupplierRun run = stream("*", AT_ONCE);
        Process writer = new ProcessBuilder("cat")
                .redirectOutput(bench.path("a.csv@inbox").toFile())
                .start();
        try {
            assertThat(run.poll()).isEqualTo(new Poller.Poll(List.of(), Optional.empty(), 1));
        } finally {
            writer.getOutputStream().close();
            writer.waitFor();
        }
        assertThat(run.poll().offers()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"${input_name}.done, a.csv.done", "${logical_name}.ok, a.ok", "_SUCCESS, _SUCCESS"})
    void aFileWaitsForItsMarkerWhichGoesWithItAndIsNeverData(String template, String marker) {
        write("in/a.csv");
        SupplierRun run = stream("in/*", AT_ONCE + ", done-marker: '" + template + "'");
        assertThat(run.poll().held()).isOne();

        write("in/" + marker);
        assertThat(run.poll().offers()).singleElement().isInstanceOfSatisfying(Offer.Source.class, source -> {
            assertThat(source.resource().name()).isEqualTo("a.csv");
            assertThat(source.marker().orElseThrow()).hasToString("in/" + marker + "@inbox");
            assertThat(source.marker().orElseThrow().content().fingerprint()).isPresent();
        });
        run.settle();
        assertThat(run.poll()).isEqualTo(Poller.Poll.of(List.of()));
    }

    @Test
    void filesThatShareAMarkerAreTakenTogether() {
        write("a.csv", "done");
        SupplierRun run = stream("*.csv", "done-marker: done");
        run.poll();
        write("b.csv");
        bench.clock().advance(SECOND);
        assertThat(run.poll().offers()).isEmpty();
        bench.clock().advance(SECOND);
        assertThat(names(run.poll().offers())).containsExactly("a.csv", "b.csv");
    }

    @Test
    void aFileThatStaysIsTakenAgainWhenItChanges() {
        write("a.csv");
        SupplierRun run = stream("*", AT_ONCE);
        assertThat(run.poll().offers()).hasSize(1);
        run.settle();
        assertThat(run.poll().offers()).isEmpty();
        bench.write("a.csv@inbox", "n\n1\n2\n");
        assertThat(run.poll().offers()).hasSize(1);
    }

    @Test
    void redeliverAlwaysTakesItAtEveryPollWithoutANewWait() {
        write("a.csv");
        SupplierRun run = stream("*", "redeliver: always");
        assertThat(run.drain()).hasSize(1);
        assertThat(run.poll().offers()).as("in flight").isEmpty();
        run.settle();
        assertThat(run.poll().offers()).hasSize(1);
    }

    private SupplierRun stream(String pattern, String more) {
        return bench.supplier("select", "data-selector: '" + pattern + "@inbox', processing-type: stream, " + more);
    }

    private void write(String... names) {
        Stream.of(names).forEach(name -> bench.write(name + "@inbox", "n\n1\n"));
    }

    private void write(String name, String text, Instant time) throws IOException {
        bench.write(name + "@inbox", text);
        Files.setLastModifiedTime(bench.path(name + "@inbox"), FileTime.from(time));
    }
}
