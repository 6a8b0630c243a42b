package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.culprits;
import static dev.sluice.operations.transfer.Transfers.reason;
import static dev.sluice.operations.transfer.Transfers.uris;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTransferTest extends BenchTestBase {
    private static final String SALES = "id,region\n1,eu\n2,us\n3,eu\n";
    private static final String BY_REGION = "target-data-uri: '${record_region}.csv@out'";
    private static final String INTO_TABLES = "target-data-uri: 't_${record_region}@db'";

    @Test
    void recordsOfOneTargetAreWrittenTogetherInTheirOrderAcrossInputs() {
        StepRun run = bench.step("transfer", BY_REGION);

        List<Output> outputs =
                run.process(bench.write("a.csv@inbox", SALES), bench.write("b.csv@inbox", "Region,ID\neu,4\n"));

        assertThat(bench.read("eu.csv@out")).isEqualTo("id,region\n1,eu\n3,eu\n4,eu\n");
        assertThat(bench.read("us.csv@out")).isEqualTo("id,region\n2,us\n");
        assertThat(uris(outputs)).startsWith("eu.csv@out", "us.csv@out");
        assertThat(run.records()).isEqualTo(4);
    }

    @Test
    void aBareVariableIsFirstAColumnAndThenAnAttribute() {
        bench.step("transfer", "target-data-uri: '$logical_name/$name.csv@out', granularity: record")
                .process(bench.write("a.csv@inbox", "name\nx/y\nz\nx_y\n"));

        assertThat(bench.read("a/x_y.csv@out")).isEqualTo("name\nx/y\nx_y\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "h2", "postgres"})
    void eachTableGetsItsRecordsAndNoValueChoosesASchema(String kind) {
        Transfers.database(bench, kind);

        List<Output> outputs = bench.step("transfer", "target-data-uri: '${record_region}@db'")
                .process(bench.write("a.csv@inbox", SALES + "4,EU\n5,pg_catalog.pg_class\n6,\n7," + "x".repeat(300)));

        assertThat(uris(outputs)).hasSize(5).startsWith("eu@db", "us@db", "pg_catalog_pg_class@db", "_@db");
        assertThat(Bench.rows(bench.resource("eu@db"))).containsExactly("1|eu", "3|eu", "4|EU");
    }

    @Test
    void recordsAreUpsertedAndDeletedByKeyInEachOfTheirTables() {
        bench.sqlite("db");
        bench.step("upsert", INTO_TABLES + ", transfer-key-columns: [id]")
                .process(bench.write("a.csv@inbox", "id,region,n\n1,eu,a\n1,us,b\n1,eu,c\n2,eu,d\n"));
        bench.step("delete", INTO_TABLES).process(bench.write("b.csv@inbox", "id,region\n2,eu\n1,us\n"));

        assertThat(Bench.rows(bench.resource("t_eu@db"))).containsExactly("1|eu|c");
        assertThat(Bench.rows(bench.resource("t_us@db"))).isEmpty();
    }

    @Test
    void aBadRecordIsNamedByItsLineInTheInputAndNoTargetIsWritten() {
        TestDatabase db = bench.sqlite("db");
        db.execute("create table t_eu (id integer, region text)", "create table t_us (id integer, region text)");

        String reason =
                reason(bench.step("insert", INTO_TABLES), bench.write("a.csv@inbox", SALES + "x,us\ny,eu\n9,new\n"));

        assertThat(reason).startsWith("a.csv, line 5, column id");
        assertThat(bench.select("*@db")).hasSize(2).allMatch(table -> table.count() == 0);
    }

    @Test
    void aMissingColumnIsTheFaultOfThatInputAlone() {
        List<Resource> inputs = List.of(bench.write("a.csv@inbox", SALES), bench.write("b.csv@inbox", "id\n1\n"));

        Map<String, String> reasons = culprits(bench.step("copy", BY_REGION + ", processing-type: batch"), inputs);

        assertThat(reasons).containsOnlyKeys("b.csv");
        assertThat(reasons.get("b.csv")).contains("lacks a column", "region");
        assertThat(bench.select("*@out")).isEmpty();
    }

    @Test
    void aMissingColumnIsEmptyTextWhenThePipelineIsNotStrict() {
        bench.lenient();

        bench.step("copy", BY_REGION).process(bench.write("b.csv@inbox", "id\n1\n"));

        assertThat(bench.read("_.csv@out")).isEqualTo("id\n1\n");
        assertThat(bench.warnings()).singleElement().asString().contains("record_region");
    }

    @Test
    void theLimitOfRejectedRowsHoldsForTheInputAcrossItsTargets() {
        TestDatabase db = bench.sqlite("db");
        db.execute("create table t_eu (id integer, region text)", "create table t_us (id integer, region text)");
        Resource input = bench.write("a.csv@inbox", SALES + "x,us\ny,eu\n7,eu,more\n");

        assertThat(reason(bench.step("insert", INTO_TABLES + ", max-rejected-records: 2"), input))
                .contains("more bad rows than the 2", "line 5");
        StepRun run = bench.step("insert", INTO_TABLES + ", max-rejected-records: 3");
        run.process(input);

        assertThat(run.records()).isEqualTo(3);
        assertThat(run.rejected(input)).map(row -> row.substring(0, 6)).containsExactly("x|us|5", "y|eu|6", "7|eu|7");
    }

    @Test
    void anInputOfNothingButRejectedRowsLosesNone() {
        Resource input = bench.write("a.csv@inbox", "id,region\n1," + "x".repeat(300) + "\n");
        StepRun run = bench.step("copy", BY_REGION + ", max-rejected-records: 1");

        assertThat(run.process(input)).isEmpty();
        assertThat(run.rejected(input)).singleElement().asString().contains("too long");
    }

    @Test
    void aRepeatUnderAReceiptWritesNothingAndGivesTheSameOutputs() throws IOException {
        Resource input = bench.write("a.csv@inbox", SALES);
        StepRun run = bench.step("insert", BY_REGION).withReceipt("one");
        List<String> first = uris(run.process(input));
        Files.delete(bench.path("us.csv@out"));

        assertThat(uris(run.nextUnit().process(input))).isEqualTo(first);
        assertThat(bench.read("eu.csv@out")).isEqualTo("id,region\n1,eu\n3,eu\n");
    }

    @Test
    void anInputIsSparedWhenAnyOfItsTargetsWasPassedOver() {
        bench.write("us.csv@out", "old\n");
        Resource input = bench.write("a.csv@inbox", SALES);
        StepRun run = bench.step("move", BY_REGION + ", target-operation: keep, output: results");

        List<String> results = Bench.rows(run.process(input).get(0).resource());

        assertThat(run.disposals()).containsEntry(input, Disposal.NEVER_REMOVE);
        assertThat(results)
                .containsExactly(
                        "a.csv@inbox|eu.csv@out|0|2|0|null",
                        "a.csv@inbox|us.csv@out|0|null|0|Passed over, since the target exists.");
    }

    @Test
    void recordsThatDoNotFitInMemoryReachManyTargetsInOrder() {
        String padding = "p".repeat(200);
        String rows = IntStream.range(0, 30_000)
                .mapToObj(id -> id + "," + id % 100 + "," + padding + "\n")
                .collect(joining());

        bench.step("copy", BY_REGION).process(bench.write("a.csv@inbox", "id,region,note\n" + rows));

        assertThat(bench.select("*@out")).hasSize(100);
        assertThat(Bench.rows(bench.resource("7.csv@out")))
                .isEqualTo(IntStream.range(0, 300)
                        .mapToObj(n -> (100 * n + 7) + "|7|" + padding)
                        .toList());
    }

    @Test
    void aRecordVariableCannotNameATargetForTheWholeResource() {
        assertThat(problems("copy", BY_REGION + ", granularity: resource"))
                .singleElement()
                .asString()
                .contains("step-granularity");
        assertThat(problems("copy", "target-data-uri: '$region.csv@out'")).hasSize(1);
        assertThat(problems("copy", "target-data-uri: '${input_nmae}/${record_a}@out'"))
                .hasSize(1);
    }
}
