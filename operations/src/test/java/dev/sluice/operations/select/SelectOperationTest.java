package dev.sluice.operations.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.operations.spi.supply.OnSuccess;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectOperationTest extends BenchTestBase {
    @Test
    void suppliesInTheOrderOfItsSelectorsAndEachResourceOnce() {
        bench.add(LocalFolder.of("again", bench.path("@inbox")));
        Stream.of("f10.csv", "f2.csv", "z.csv").forEach(name -> bench.write(name + "@inbox", "n\n"));
        assertThat(names(select("data-selectors: [z.csv@inbox, '*.csv@inbox', 'f*@again']")
                        .drain()))
                .containsExactly("z.csv", "f2.csv", "f10.csv");
    }

    @Test
    void describesWhatItFindsAndWhatComesBack() {
        bench.write("sales-eu.dat@inbox", "1;2\n");
        SupplierRun run = select("""
                data-selector: "sales-*.dat@inbox"
                media-type: csv
                data-def: {header-row-id: 0, columns: [a, b]}
                logical-name: $1_${pipeline_name}
                """);
        Resource offered = run.drain().get(0).resource();
        Resource back = run.step().describe(bench.select("sales-*.dat@inbox").get(0), run);
        assertThat(List.of(offered, back)).allSatisfy(resource -> {
            assertThat(resource.logicalName()).isEqualTo("eu_bench");
            assertThat(resource.schema().names()).containsExactly("a", "b");
            assertThat(Bench.rows(resource)).containsExactly("1|2");
        });
    }

    @Test
    void anEmptySelectionFailsOnlyAStrictBatch() {
        assertThat(select("data-selector: '*.csv@inbox'").drain()).isEmpty();
        assertThat(select("data-selector: a.csv@inbox, strict-selection: true, processing-type: stream")
                        .drain())
                .isEmpty();
        assertThat(bench.warnings()).isEmpty();
        assertThatThrownBy(select("data-selector: '*.csv@inbox', strict-selection: true")::drain)
                .isInstanceOf(DataException.class)
                .hasMessageContaining("*.csv@inbox");
    }

    @Test
    void aBatchWarnsOnceOfAFileThatItNamesAndDoesNotFind() {
        bench.write("a.csv@inbox", "n\n");
        assertThat(select("data-selectors: [a.csv@inbox, b.csv@inbox], stable-for: 1s")
                        .drain())
                .hasSize(1);
        assertThat(bench.warnings()).singleElement().asString().contains("b.csv@inbox");
    }

    @Test
    void aTableIsOfferedAtEveryPollUnlessItIsInFlight() {
        bench.sqlite("db").execute("create table t (n integer)");
        SupplierRun run = select("data-selector: t@db, processing-type: stream");
        assertThat(run.poll().offers().get(0).resource().content().fingerprint())
                .isEmpty();
        assertThat(run.poll().offers()).isEmpty();
        run.settle();
        assertThat(names(run.poll().offers())).containsExactly("t");
    }

    @Test
    void aTableThatMayBeRemovedIsPinned() {
        bench.sqlite("db").execute("create table t (n integer)");
        Resource table =
                select("data-selector: t@db, on-success: drop").drain().get(0).resource();
        assertThat(table.content().fingerprint()).isPresent();
    }

    @Test
    void archivesBelowTheDataHomeByDefault() {
        assertThat(select("data-selector: '*@inbox', on-success: archive")
                        .step()
                        .onSuccess())
                .isInstanceOfSatisfying(
                        OnSuccess.Archive.class,
                        archive -> assertThat(archive.target()).hasToString("archive/${pipeline_name}/@data-home"));
    }

    @Test
    void doesNotTakeFromItsOwnArchive() {
        bench.write("new/a.csv@inbox", "n\n");
        bench.write("done/b.csv@inbox", "n\n");
        assertThat(names(select("data-selector: '**/*.csv@inbox', on-success: archive, archive-data-uri: ./done/@inbox")
                        .drain()))
                .containsExactly("a.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            data-selectors: []                                                      | is empty
            data-selector: '*.csv@inbox', logical-name: $2                          | $2 has no value
            data-selector: '*.csv@inbox', logical-name: '${nmae}'                   | nmae
            data-selector: '*.csv@inbox', done-marker: ../done                      | beside its file
            data-selector: t@memory, done-marker: done                              | Only a file
            data-selector: '*@inbox', on-success: archive, archive-data-uri: '@inbox' | taken again
            data-selector: '*@inbox', on-success: archive, archive-data-uri: '@memory' | An archive is a folder
            data-selector: '*@inbox', archive-data-uri: '@out'                      | warning: archive-data-uri has no effect
            data-selector: '*@inbox', cursor-columns: id                            | selects files
            data-selector: t@memory, cursor-columns: []                             | needs a column
            data-selector: t@memory, cursor-columns: id, on-success: drop           | never removed
            data-selector: t@memory, cursor-delay: 1s                               | warning: cursor-delay has no effect
            """)
    void reportsArgumentsThatDoNotGoTogether(String arguments, String message) {
        assertThat(problems("select", arguments)).singleElement().asString().contains(message);
    }

    private SupplierRun select(String arguments) {
        return bench.supplier("select", arguments);
    }
}
