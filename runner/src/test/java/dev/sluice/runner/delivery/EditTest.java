package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.VirtualRuns;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What becomes of open deliveries when the next run is of another version of the pipeline. */
class EditTest extends EngineFixture {
    private static final String DROP = STREAM + ", on-success: drop";

    /** Leaves {@code a.csv} and {@code c.csv} open in one window, which wrote nothing. */
    @BeforeEach
    void giveUpOnAnOutage() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);
        site.write("out/blocked", "a file where a folder should be");
        String blocked = "{operation: insert, arguments: {target-data-uri: blocked/all.csv@out}}";
        assertThat(errorOf(runs.run(job("retry-count: 0", DROP, blocked)))).contains("in the way");
    }

    @Test
    void aFileThatIsNoLongerSelectedIsNeitherLoadedNorRemoved() {
        runs.run(jobOn("a*.csv@inbox", "", DROP, STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).containsExactly("c.csv");
        assertThat(runs.warnings()).singleElement().asString().contains("c.csv@inbox", "no longer selects");

        runs.run(job("", DROP, STORE_WINDOW));
        assertThat(ids()).containsExactly("1", "2", "3");
    }

    @Test
    void aFileHasTheGroupsOfTheNewSelector() {
        String byExtension = "{operation: insert, arguments: {target-data-uri: '${2}@db'}}";

        assertThat(runs.run(jobOn("*.*@inbox", "", DROP, byExtension)).error()).isEmpty();

        assertThat(idsIn("csv")).containsExactly("1", "2", "3");
    }

    @Test
    void aDeliveryWhoseConnectionIsGoneIsForgotten() {
        Environment real = site.site().environment();
        List<Connection> others = site.site().connections().stream()
                .filter(each -> !each.name().equals("inbox"))
                .toList();
        Catalog catalog = new Catalog(others, real.catalog().formats());

        new VirtualRuns(new Environment(catalog, real.journal(), real.dataHome(), real.secrets(), real.out()))
                .run(jobOn("*.csv@out", "", DROP, STORE_WINDOW));

        assertThat(real.journal().deliveries(Lane.of("job")).open()).isEmpty();
        assertThat(site.files("inbox")).containsExactly("a.csv", "c.csv");
    }
}
