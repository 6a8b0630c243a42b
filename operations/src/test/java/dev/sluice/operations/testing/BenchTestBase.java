package dev.sluice.operations.testing;

import dev.sluice.connections.config.Problem;
import dev.sluice.operations.spi.supply.Offer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a {@link Bench} in a folder of its own. */
public abstract class BenchTestBase {
    protected Bench bench;

    @BeforeEach
    void openBench(@TempDir Path root) {
        bench = new Bench(root);
    }

    @AfterEach
    void closeBench() {
        bench.close();
    }

    protected static List<String> names(List<Offer> offers) {
        return offers.stream().map(offer -> offer.resource().name()).toList();
    }

    /** Each problem as {@code sluice check} prints it. */
    protected List<String> problems(String operation, String arguments) {
        return bench.problems(operation, arguments).stream()
                .map(Problem::toString)
                .toList();
    }
}
