package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.reason;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransferOperationTest {
    private final Bench bench;

    TransferOperationTest(@TempDir Path root) {
        bench = new Bench(root);
    }

    @AfterEach
    void close() {
        bench.close();
    }

    @ParameterizedTest
    @CsvSource({
        "@out, true",
        "done/@out, true",
        "@memory, true",
        "$1.csv@out, true",
        "${name}@out, true",
        "all.csv@out, false",
        "${pipeline_name}.csv@out, false",
        "t@memory, false"
    })
    void itIsAStreamStepWhenTheTargetDependsOnTheInput(String target, boolean stream) {
        Step step = bench.build("transfer", "target-data-uri: '" + target + "'");

        assertThat(step instanceof StreamStep).isEqualTo(stream);
        assertThat(((Intermediate) step).target()).contains(target);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            insert   | transfer-operation: copy | insert cannot also copy
            move     | source-operation: keep | use copy
            replace  | target-operation: truncate | use copy
            transfer | target-media-type: csv | no format
            transfer | transfer-mapping-method: map | needs transfer-mapping-columns
            transfer | transfer-mapping-method: name, transfer-mapping-columns: {a: b} | map-by-name
            transfer | transfer-mapping-method: map-by-position, transfer-mapping-columns: {0: 1} | not a position
            transfer | transfer-mapping-columns: {a: c, b: c} | given twice
            """)
    void argumentsThatContradictEachOtherAreRefused(String operation, String arguments, String message) {
        assertThat(bench.problems(operation, "target-data-uri: t@memory, " + arguments))
                .singleElement()
                .asString()
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            transfer-mapping-strict: false; null|right
            transfer-mapping-method: position; left|right
            transfer-mapping-method: map-by-name, transfer-mapping-columns: {zebra: b, B: a}; right|left
            transfer-mapping-method: map-by-position, transfer-mapping-columns: {2: 1}; right|null
            """)
    void columnsAreMappedInFourWays(String arguments, String row) {
        insert("").process(bench.write("t.csv@inbox", "a,b\n"));

        insert(arguments).process(bench.write("s.csv@inbox", "zebra,B\nleft,right\n"));

        assertThat(Bench.rows(bench.resource("t@memory"))).containsExactly(row);
    }

    @Test
    void aSourceThatDoesNotFitIsToldWhy() {
        insert("").process(bench.write("t.csv@inbox", "a,b\n"));
        Resource file = bench.write("s.csv@inbox", "zebra\n1\n");

        assertThat(reason(insert("transfer-mapping-strict: false"), file)).contains("s.csv", "\"zebra\"", "t@memory");
        assertThat(reason(insert("transfer-mapping-method: position"), file)).contains("(1)", "(2)");
        assertThat(reason(insert("transfer-mapping-columns: {zebra: c}"), file)).contains("\"c\"", "t@memory");
    }

    @Test
    void listedColumnsShapeANewTarget() {
        insert("transfer-mapping-columns: {name: Who}, target-data-def: {primary-columns: [who]}")
                .process(bench.write("a.csv@inbox", PEOPLE));

        Resource made = bench.resource("t@memory");
        assertThat(made.schema().names()).singleElement().asString().isEqualToIgnoringCase("who");
        assertThat(made.schema().primaryKey()).isEqualTo(made.schema().names());
        assertThat(Bench.rows(made)).containsExactly("Ada", "Bo");
    }

    @Test
    void resultsHaveARowForEachInputAlsoForOneThatFailed() {
        StepRun run = insert("output-type: results");
        run.fail(new FailedInput(bench.write("b.csv@inbox", ""), new DataException("It is bad.")));
        String failed = "b.csv@inbox|t@memory|0|0|1|It is bad.";

        assertThat(Bench.rows(run.step().afterFailure(run).get(0).resource())).containsExactly(failed);
        assertThat(Bench.rows(
                        run.process(bench.write("a.csv@inbox", PEOPLE)).get(0).resource()))
                .containsExactly("a.csv@inbox|t@memory|0|2|0|null", failed);
    }

    @Test
    void inputsCanBeSentOnAndEmptiedAfterwards() {
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        StepRun run = insert("output: sources, source-operation: truncate");

        assertThat(run.process(file)).containsExactly(Output.input(file));
        assertThat(run.disposals()).containsEntry(file, Disposal.TRUNCATE);
        assertThat(run.step().removesSources()).isTrue();
        assertThat(insert("").step().removesSources()).isFalse();
    }

    @Test
    void aFileCannotNameTheTableOfReceipts() {
        StepRun run = bench.step("insert", "target-data-uri: '@memory'");

        assertThat(reason(run, bench.write("sluice_receipts.csv@inbox", PEOPLE)))
                .contains("Sluice's own");
    }

    @Test
    void aPlainCopyCreatesATableAddsToItAndWritesItOut() {
        TableConnection memory = (TableConnection) bench.catalog().connection("memory");
        Resource file = bench.write("a.csv@inbox", PEOPLE);
        Resource misfit = bench.write("b.csv@inbox", "id,zebra\n1,2\n");
        try (TableTransaction transaction = memory.begin(WriteContext.plain())) {
            assertThat(PlainCopy.intoTable(file, memory, transaction, "t")).isEqualTo(2);
            assertThat(PlainCopy.intoTable(file, memory, transaction, "t")).isEqualTo(2);
            assertThatThrownBy(() -> PlainCopy.intoTable(misfit, memory, transaction, "t"))
                    .isInstanceOf(DataException.class);
            transaction.commit(4);
        }

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(PlainCopy.intoFile(bench.resource("t@memory"), bench.resource("t.csv@out"), out))
                .isEqualTo(4);
        assertThat(out.toString(UTF_8)).isEqualTo(PEOPLE + "1,Ada\n2,Bo\n");
    }

    private StepRun insert(String arguments) {
        return bench.step("insert", "target-data-uri: t@memory, " + arguments);
    }
}
