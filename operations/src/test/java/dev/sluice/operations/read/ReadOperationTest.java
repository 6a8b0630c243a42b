package dev.sluice.operations.read;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.testing.SupplierRun;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadOperationTest extends BenchTestBase {

    @Test
    void asTheFirstStepItSuppliesItsTablesUnderTheirNames() {
        bench.write("a.csv", "n,price\n1,19.90\n2,\n");
        bench.write("b.dat", "x\ty\n1\t2\n");
        SupplierRun read = bench.asFirstStep(true)
                .supplier("read", "files: [{name: first, file: a.csv}, {name: second, file: b.dat, format: tsv}]");

        assertThat(read.drain()).map(offer -> offer.resource().logicalName()).containsExactly("first", "second");
        assertThat(json(read.data(), "first.data")).isEqualTo("[{\"n\":1,\"price\":19.90},{\"n\":2,\"price\":null}]");
        assertThat(MapValue.of(read.meta()).toJson())
                .isEqualTo("{\"first.rows\":2,\"first.columns\":[\"n\",\"price\"],\"second.rows\":1,"
                        + "\"second.columns\":[\"x\",\"y\"],\"count\":2,\"total_rows\":3,\"rows\":3}");
    }

    @Test
    void laterItPassesItsInputsOn() {
        bench.write("a.csv", "1;2\n");
        Resource input = bench.write("in.csv@inbox", "n\n1\n");
        StepRun read = bench.step(
                "read",
                "files: [{name: a, file: a.csv, data-def: {header-row-id: 0, columns: [x, {name: y, type: int}]}}]");

        assertThat(read.process(input)).containsExactly(Output.input(input));
        assertThat(json(read.data(), "a.data")).isEqualTo("[{\"x\":\"1\",\"y\":2}]");
    }

    @Test
    void aTableStaysAsItWasRead() {
        bench.write("a.csv", "n\n1\n");
        TestDatabase database = bench.sqlite("db");
        database.execute("create table t (n integer)");
        database.execute("insert into t values (1)");
        StepRun read = bench.step("read", "files: [{name: a, file: a.csv}, {name: t, file: t@db}]");
        read.process();

        bench.write("a.csv", "other\n2\n");
        database.execute("drop table t");

        assertThat(json(read.data(), "a.data")).isEqualTo("[{\"n\":1}]");
        assertThat(json(read.data(), "t.data")).isEqualTo("[{\"n\":1}]");
    }

    @Test
    void aFileThatCannotBeReadIsNamed() {
        bench.write("bad.csv", "a,b\n1,2\n3,\"4\n");

        assertThatThrownBy(() ->
                        bench.step("read", "files: [{name: a, file: bad.csv}]").process())
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("bad.csv, line 3");
        assertThatThrownBy(() ->
                        bench.step("read", "files: [{name: a, file: gone.csv}]").process())
                .hasMessageContaining("gone.csv@md does not exist");
    }

    @Test
    void mistakesAreFoundBeforeTheRun() {
        assertThat(problems("read", "files: [{name: a, file: a.csv}, {name: a, file: b, format: png}]"))
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem).contains("Two files are named \"a\""),
                        problem -> assertThat(problem).contains("image/png does not hold rows"));
    }

    private static String json(Map<String, Value> results, String name) {
        return requireNonNull(results.get(name)).toJson();
    }
}
