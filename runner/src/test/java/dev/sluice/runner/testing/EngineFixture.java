package dev.sluice.runner.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A site and a virtual clock for each test, with the files and pipelines that most tests of the engine use. */
public abstract class EngineFixture {
    protected static final String GOOD = "id,name\n1,Ada\n2,Bo\n";
    protected static final String OTHER = "id,name\n3,Cy\n";
    protected static final String BAD = "id,name\n7,Di\n8,\"never closed\n9,Ed\n";

    protected static final String STREAM = "processing-type: stream, stable-for: 0s";
    protected static final String STORE_EACH = store("processing-type: stream");
    protected static final String STORE_WINDOW = store("processing-type: batch");

    protected TestSite site;
    protected VirtualRuns runs;

    @BeforeEach
    void openSite(@TempDir Path root) {
        site = new TestSite(root);
        runs = new VirtualRuns(site.site().environment());
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    /** The step {@code store}, which inserts into {@code people@db}. */
    protected static String store(String arguments) {
        return "{name: store, operation: insert, arguments: {target-data-uri: people@db, " + arguments + "}}";
    }

    /** The pipeline {@code job}, which selects {@code *.csv@inbox}. */
    protected Pipeline job(String arguments, String select, String... steps) {
        return jobOn("*.csv@inbox", arguments, select, steps);
    }

    protected Pipeline jobOn(String selector, String arguments, String select, String... steps) {
        return site.pipeline(
                "job",
                """
                arguments: {%s}
                steps:
                  - {operation: select, arguments: {data-selector: "%s", %s}}
                """.formatted(arguments, selector, select)
                        + Stream.of(steps).map(step -> "  - " + step + "\n").collect(joining()));
    }

    protected void dropThreeFiles() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/b.csv", BAD);
        site.write("inbox/c.csv", OTHER);
    }

    /** The ids in {@code people}, in the order in which they were loaded. */
    protected List<String> ids() {
        return idsIn("people");
    }

    protected List<String> idsIn(String table) {
        boolean exists = !site.sql("select 1 from sqlite_master where name = '" + table + "'")
                .isEmpty();
        return exists ? site.sql("select id from " + table + " order by rowid") : List.of();
    }

    /** The paths from the site's root of what is in the default parking, without the notes. */
    protected List<String> parkedPaths() {
        return site.files("home/parking").stream()
                .filter(path -> !path.contains("/."))
                .map(path -> "home/parking/" + path)
                .toList();
    }

    protected List<String> parkedNames() {
        return parkedPaths().stream()
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .toList();
    }

    protected static String errorOf(Outcome outcome) {
        assertThat(outcome.status()).isEqualTo(Outcome.Status.FAILED);
        return outcome.error().orElseThrow().getMessage();
    }
}
