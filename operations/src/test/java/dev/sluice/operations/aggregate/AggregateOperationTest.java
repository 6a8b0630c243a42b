package dev.sluice.operations.aggregate;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.InlineRows;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregateOperationTest extends BenchTestBase {
    private static final String GOODS = """
            name,kind,price,stock,since
            Vase,glass,19.90,3,2024-03-01
            Bench,wood,120.00,1,2023-12-31
            Peg,wood,0.10,,
            Cup,,7.20,8,2025-01-02
            """;

    @ParameterizedTest
    @CsvSource(textBlock = """
            sum, price, 147.20
            sum, stock, 12
            mean, price, 36.80
            avg, stock, 4.0
            average, Stock, 4.0
            min, price, 0.10
            max, price, 120.00
            min, name, '"Bench"'
            max, since, '"2025-01-02"'
            count, stock, 4
            len, name, 4
            first, name, '"Vase"'
            last, kind, '"wood"'
            std, stock, 3.605551275463989
            stddev, stock, 3.605551275463989
            median, price, 13.55
            median, stock, 3
            n_unique, kind, 3
            nunique, name, 4
            distinct, stock, 4
            null_count, stock, 1
            nulls, name, 0
            """)
    void eachOpGivesItsResult(String op, String column, String expected) {
        assertThat(aggregate(op, column, GOODS)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n\n", ""})
    void ofNoRowsTheSumAndTheCountsAreZeroAndTheRestNull(String file) {
        for (Op op : Op.values()) {
            boolean zero = Set.of(Op.SUM, Op.COUNT, Op.N_UNIQUE, Op.NULL_COUNT).contains(op);
            assertThat(aggregate(op.name(), "n", file)).as(op.name()).isEqualTo(zero ? "0" : "null");
        }
    }

    @Test
    void numbersStayExact() {
        assertThat(aggregate("sum", "n", "n\n" + "900000000000000001\n".repeat(11)))
                .isEqualTo("9900000000000000011");
        assertThat(aggregate("sum", "n", "n\n9223372036854775807\n1\n")).isEqualTo("9223372036854775808");
        assertThat(aggregate("sum", "n", "n\n0.1\n0.2\n")).isEqualTo("0.3");
        assertThat(aggregate("mean", "n", "n\n0.5\n0.25\n0.25\n")).isEqualTo("0.3333333333333333");
        assertThat(aggregate("std", "n", "n\n900000000000000001\n900000000000000002\n900000000000000003\n"))
                .isEqualTo("1.0");
        assertThat(aggregate("n_unique", "n", "n\n1.0\n1.00\n1\n2\n")).isEqualTo("2");
    }

    @Test
    void whatIsNotFiniteIsNull() {
        for (String op : List.of("sum", "mean", "std", "median", "max")) {
            assertThat(aggregate(op, "n", "n\n1\nNaN\n2\n")).as(op).isEqualTo("null");
        }
        assertThat(aggregate("min", "n", "n\n10\nInfinity\n2\n")).isEqualTo("2.0");
    }

    @Test
    void inputsAreJoinedByColumnNameAndEachKeepsItsNotation() {
        String[] files = {"a,Net Sum\nx,2\n", "net_sum;a\n0,25;y\n", "a\nz\n"};

        assertThat(aggregate("sum", "Net Sum", files)).isEqualTo("2.25");
        assertThat(aggregate("nulls", "Net Sum", files)).isEqualTo("1");
        assertThat(aggregate("last", "a", files)).isEqualTo("\"z\"");
    }

    @Test
    void textAmongNumbersIsTheFaultOfItsFile() {
        assertThatExceptionOfType(CulpritException.class)
                .isThrownBy(() -> aggregate("sum", "n", "n\n1\n", "n\n2\nmany\n"))
                .withMessage("1.csv, line 3, column n: \"many\" is not a number.")
                .satisfies(failure -> assertThat(failure.culprits()).hasSize(1));
    }

    @Test
    void declaredTextIsNumbersOnlyToAnOpThatNeedsThem() {
        Resource rows = bench.catalog()
                .resource(InlineRows.of(
                        "t", Schema.of(new Column("n", ColumnType.TEXT)), List.of(new Object[] {"9"}, new Object[] {"10"
                        })));
        StepRun step =
                bench.step("aggregate", "aggregations: [{name: s, op: sum, column: n}, {name: m, op: max, column: n}]");

        step.process(rows);

        assertThat(requireNonNull(step.data().get("s")).toJson()).isEqualTo("19");
        assertThat(step.data()).containsEntry("m", Value.of("9"));
    }

    @Test
    void aColumnThatWillNotDoIsNamed() {
        assertThatThrownBy(() -> aggregate("sum", "prize", GOODS))
                .hasMessageContaining("Unknown column \"prize\". Did you mean \"price\"?");
        assertThatThrownBy(() -> aggregate("mean", "since", GOODS)).hasMessageContaining("since is of type date");
    }

    @Test
    void moreDifferentValuesThanFitInMemoryAreMerged() {
        ValueCounts counts = new ValueCounts(ColumnType.BIGINT, 1000, bench.step("print", ""));
        Map<Object, Long> expected = new TreeMap<>();
        new Random(5).longs(20_000, 0, 3000).forEach(value -> {
            counts.add(value);
            expected.merge(value, 1L, Long::sum);
        });

        Map<Object, Long> found = new LinkedHashMap<>();
        counts.forEach(found::put);

        assertThat(found).containsExactlyEntriesOf(expected);
    }

    @Test
    void aTableOfTheStoreGivesOneRowOfResults() {
        bench.give("load.goods.data", TableValue.inferred(bench.write("goods.csv", GOODS)));
        StepRun step = bench.step("aggregate", """
                source: load.goods.data
                aggregations: [{name: n, op: count}, {name: latest, op: max, column: since}]
                output-type: results
                """);

        Resource row = step.process().get(0).resource();

        assertThat(Bench.rows(row)).containsExactly("4|2025-01-02");
        assertThat(row.schema().columns()).map(Column::type).containsExactly(ColumnType.BIGINT, ColumnType.DATE);
    }

    @Test
    void withNoInputItIsSkipped() {
        StepRun step = bench.step("aggregate", "aggregations: [{name: n, op: count}]");

        assertThat(step.process()).isEmpty();
        assertThat(step.wasSkipped()).isTrue();
    }

    @Test
    void mistakesAreFoundBeforeTheRun() {
        assertThat(String.join("\n", problems("aggregate", "aggregations: [{name: a, op: total}, {name: b, op: sum}]")))
                .contains("\"total\"", "\"column\" is missing: the sum \"b\" needs one.");
        assertThat(problems("aggregate", "source: lod.data, aggregations: [{name: a, op: len}]"))
                .singleElement()
                .asString()
                .contains("lod.data");
    }

    private String aggregate(String op, String column, String... files) {
        List<Resource> inputs = IntStream.range(0, files.length)
                .mapToObj(index -> bench.write(index + ".csv@inbox", files[index]))
                .toList();
        StepRun step = bench.step("aggregate", "aggregations: [{name: r, op: " + op + ", column: " + column + "}]");
        assertThat(step.process(inputs)).map(Output::resource).isEqualTo(inputs);
        return requireNonNull(step.data().get("r")).toJson();
    }
}
