package dev.sluice.operations.sql.embedded;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.sql.text.Query;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class EmbeddedRunTest extends BenchTestBase {
    private static final String LARGE = "n,note\n" + "1234567,some words here\n".repeat(50_000);

    @Test
    void theResultOfAFileThatChangedDoesNotCount() throws IOException {
        assertThatThrownBy(() -> queryAChangedFile(cancellation -> {}))
                .isInstanceOf(CulpritException.class)
                .hasCauseInstanceOf(ChangedException.class);
    }

    @Test
    void aCancelledQueryBlamesNoFile() {
        assertThatThrownBy(() -> queryAChangedFile(Cancellation::cancel)).isInstanceOf(CancellationException.class);
    }

    private void queryAChangedFile(Consumer<Cancellation> meanwhile) throws IOException, SQLException {
        StepRun context = bench.step("sql", "{query: from input}");
        Cancellation cancellation = context.catalog().cancellation();
        List<Resource> inputs = List.of(bench.write("a.csv", LARGE));
        Sources sources = new Sources(Map.of(), inputs);
        List<QueryTable> tables = List.of(sources.find("input", context));
        try (Sandbox sandbox = Sandbox.open(1 << 28, context.scratch().newFolder(), cancellation)) {
            Query query = new Query("select count(*) from input", Query.Origin.AUTHOR);
            EmbeddedRun run = new EmbeddedRun(query, sources, tables, sandbox, context);
            Files.writeString(bench.path("a.csv"), "1,late\n", StandardOpenOption.APPEND);
            meanwhile.accept(cancellation);
            run.result("result");
        }
    }
}
