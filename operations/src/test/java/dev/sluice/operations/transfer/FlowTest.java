package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.reason;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowTest extends BenchTestBase {

    @Test
    void progressCountsTheRecordsOfAllInputs() {
        StepRun run = bench.step("concat", "target-data-uri: all.csv@out, source-fetch-size: 1");

        run.process(bench.write("a.csv@inbox", PEOPLE), bench.write("b.csv@inbox", PEOPLE));

        assertThat(run.reportedProgress()).containsSubsequence("a.csv@inbox 1", "a.csv@inbox 2", "b.csv@inbox 4");
    }

    @Test
    void badRowsFarIntoASourceAreRejectedOrNamedAsNearItsStart() {
        Resource input = bench.write("a.csv@inbox", numbers(20_000) + "x,y,z\n1,1\nx,y,z\n");
        StepRun run = bench.step("copy", "target-data-uri: b.tsv@out, max-rejected-records: 2, buffer-size: 7");

        run.process(input);

        assertThat(run.records()).isEqualTo(20_001);
        assertThat(run.rejected(input)).map(row -> row.substring(0, 9)).containsExactly("x|y|20002", "x|y|20004");
        assertThat(reason(bench.step("copy", "target-data-uri: c.tsv@out"), input))
                .startsWith("a.csv, line 20002");
    }

    @Test
    void aLargeFileIsCopiedWithoutBeingParsedUnlessItsCountIsAskedFor() {
        Resource input = bench.write("a.csv@inbox", numbers(20_000));
        StepRun plain = bench.step("move", "target-data-uri: b.csv@out");
        StepRun counting = bench.step("move", "target-data-uri: c.csv@out, output: results");

        plain.process(input);
        counting.process(input);

        assertThat(bench.read("b.csv@out")).isEqualTo(numbers(20_000));
        assertThat(plain.data()).isEmpty();
        assertThat(counting.data()).containsEntry("count", Value.of(20_000));
        assertThat(List.of(plain.records(), counting.records())).containsExactly(0L, 20_000L);
    }

    @Test
    void metricsHaveEachSampleAndTotalsThatRunOn() {
        bench.sqlite("db");
        StepRun run = bench.step("insert", "target-data-uri: t@db, metrics-data-uri: m@db, source-fetch-size: 50");

        run.process(bench.write("a.csv@inbox", PEOPLE));
        run.nextUnit().process(bench.write("b.csv@inbox", PEOPLE));

        assertThat(bench.resource("m@db").schema().names())
                .containsExactly("run", "timestamp", "metric", "value", "worker");
        assertThat(samples("m@db"))
                .endsWith("BufferSize=0", "BufferMaxSize=100", "BufferRatio=0", "Commits=2", "Records=4");
    }

    @Test
    void metricsAreNamedAfterEachTarget() {
        bench.step(
                        "copy",
                        "target-data-uri: '${record_r}.csv@out', metrics-data-uri: '${in_logical_name}/${target_name}@out'")
                .process(bench.write("a.csv@inbox", "r\neu\nus\neu\n"));

        assertThat(samples("a/eu.csv@out")).endsWith("Records=2");
        assertThat(samples("a/us.csv@out")).endsWith("Records=1");
        assertThat(problems("copy", "target-data-uri: '${target_name}@out'")).hasSize(1);
    }

    @Test
    void metricsThatCannotBeWrittenDoNotFailWhatIsCommitted() {
        bench.write("m.csv@out", "other,columns\n1,2\n");

        bench.step("copy", "target-data-uri: b.csv@out, metrics-data-uri: m.csv@out")
                .process(bench.write("a.csv@inbox", PEOPLE));

        assertThat(bench.read("b.csv@out")).isEqualTo(PEOPLE);
        assertThat(bench.warnings()).singleElement().asString().contains("metrics were not written to m.csv@out");
    }

    private List<String> samples(String uri) {
        return Bench.rows(bench.resource(uri)).stream()
                .map(row -> row.split("\\|", -1))
                .map(fields -> fields[2] + "=" + fields[3])
                .toList();
    }

    private static String numbers(int count) {
        return IntStream.range(0, count).mapToObj(n -> n + "," + n + "\n").collect(joining("", "n,m\n", ""));
    }
}
