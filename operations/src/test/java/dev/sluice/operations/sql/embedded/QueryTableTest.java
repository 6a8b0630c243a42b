package dev.sluice.operations.sql.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.testing.BenchTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueryTableTest extends BenchTestBase {
    private static final String LARGE = "n,note\n" + "1234567,some words here\n".repeat(50_000);

    @Test
    void aLargeFileIsReadWhereItLiesAndBlamedIfItChanges() throws IOException {
        Resource file = bench.write("a.csv", LARGE);
        QueryTable table = QueryTable.of("input", List.of(file), bench.step("sql", "{query: from input}"));
        assertThat(table.plainFile().orElseThrow().path())
                .isEqualTo(bench.path("a.csv").toRealPath());
        table.requireUnchanged();

        Files.writeString(bench.path("a.csv"), "1,late\n", StandardOpenOption.APPEND);

        assertThatThrownBy(table::requireUnchanged).isInstanceOfSatisfying(CulpritException.class, failure -> {
            assertThat(failure.culprits().get(0).input()).isSameAs(file);
            assertThat(failure.culprits().get(0).reason()).isInstanceOf(ChangedException.class);
        });
    }

    @Test
    void aFileWhoseNameLooksLikeAPatternIsCopied() throws IOException {
        QueryTable table = QueryTable.of(
                "input", List.of(bench.write("a[1].csv", LARGE)), bench.step("sql", "{query: from input}"));

        Files.delete(bench.path("a[1].csv"));

        table.requireUnchanged();
        assertThat(table.plainFile().orElseThrow().path()).hasContent(LARGE);
    }
}
