package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writers that evolve one table at once, where DDL commits by itself. Each may have to try again, and nothing worse. */
class RivalEvolutionTest {
    private static final int WRITERS = 3;
    private static final int FILES = 4;

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void noGoodFileIsBlamedAndNoValueIsCut(String kind, @TempDir Path root) {
        try (Bench bench = new Bench(root)) {
            TestDatabase db = Transfers.database(bench, kind);
            db.execute("create table t (id int primary key, price numeric(3, 1), name varchar(1))");
            List<String> expected = new ArrayList<>();
            List<CompletableFuture<Void>> writers = new ArrayList<>();
            for (int writer = 0; writer < WRITERS; writer++) {
                List<Resource> files = new ArrayList<>();
                for (int file = 0; file < FILES; file++) {
                    int id = file * WRITERS + writer + 1;
                    String price = "0." + "1".repeat(id);
                    String name = "n".repeat(id);
                    files.add(bench.write(
                            id + ".csv@inbox",
                            "id,price,name,a%1$d,b%1$d,own%2$d\n%2$d,%3$s,%4$s,1,2,3\n"
                                    .formatted(file, id, price, name)));
                    expected.add(id + "|" + price + "|" + name);
                }
                StepRun step = bench.step("insert", "target-data-uri: t@db, schema-drift: evolve");
                writers.add(CompletableFuture.runAsync(
                        () -> files.forEach(file -> load(step, file)), work -> new Thread(work).start()));
            }
            Resource twice = bench.write(
                    "twice.csv@out", "id,price,a1,bad\n0,0.%1$s,1,2\n0,0.%1$s,1,2\n".formatted("1".repeat(20)));
            StepRun doomed = bench.step("insert", "target-data-uri: t@db, schema-drift: evolve");
            for (int round = 0; round < 3; round++) {
                assertThatThrownBy(() -> load(doomed, twice)).hasMessageStartingWith("twice.csv, line 3");
            }

            CompletableFuture.allOf(writers.toArray(CompletableFuture<?>[]::new))
                    .join();

            assertThat(db.rows("select id, price, name from t"))
                    .map(row -> row.replaceAll("0+\\|n", "|n"))
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(bench.resource("t@db").schema().size()).isEqualTo(3 + FILES * (2 + WRITERS));
        }
    }

    /** H2 copies a table to alter it, and lets others write to the old one meanwhile. */
    @Test
    void noRowIsLostWhileH2AltersItsTable(@TempDir Path root) {
        try (Bench bench = new Bench(root)) {
            TestDatabase db = Transfers.database(bench, "h2");
            db.execute("create table t (id int)", "insert into t select 0 from system_range(1, 3000)");
            Resource plain = bench.write("plain.csv@inbox", "id\n1\n");
            StepRun evolving = bench.step("insert", "target-data-uri: t@db, schema-drift: evolve");
            StepRun inserting = bench.step("insert", "target-data-uri: t@db");
            CompletableFuture<Void> changes = CompletableFuture.runAsync(
                    () -> IntStream.range(0, 25)
                            .mapToObj(column -> bench.write("wider.csv@out", "id,c" + column + "\n2,x\n"))
                            .forEach(file -> load(evolving, file)),
                    work -> new Thread(work).start());

            int loads = 0;
            for (; !changes.isDone(); loads++) {
                load(inserting, plain);
            }
            changes.join();

            assertThat(db.number("select count(*) from t where id = 1")).isEqualTo(loads);
            assertThat(db.number("select count(*) from t where id = 2")).isEqualTo(25);
        }
    }

    private static void load(StepRun step, Resource file) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptionsInstanceOf(UnavailableException.class)
                .until(() -> !step.process(file).isEmpty());
    }
}
