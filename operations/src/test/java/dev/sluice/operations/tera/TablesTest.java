package dev.sluice.operations.tera;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.TableValue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TablesTest extends BenchTestBase {

    @Test
    void aFileIsAListOfMapsWithInferredTypes() {
        TableValue table = TableValue.inferred(bench.write("a.csv@cd", "name,price,n\nrope,4.50,2\nnet,10.00,\n"));

        assertThat(table.columns()).containsExactly("name", "price", "n");
        assertThat(render(
                        "{{ t | json_encode }} {{ t.0.price * t[0].n }} {{ t | length }} {{ t.2 is defined }}", table))
                .isEqualTo("[{\"name\":\"rope\",\"price\":4.50,\"n\":2},{\"name\":\"net\",\"price\":10.00,\"n\":null}]"
                        + " 9.00 2 false");
    }

    @Test
    void aTableWithNoRowsIsFalse() {
        assertThat(render("{{ not t }}", TableValue.inferred(bench.write("a.csv@cd", "name\n"))))
                .isEqualTo("true");
    }

    @Test
    void aTableThatIsTooLargeToLoadIsStreamed() {
        TableValue table = numbers(260_000);

        assertThat(render("""
                        {% for row in t %}{% if loop.last %}{{ loop.index }}:{{ row.n }}{% endif %}{% endfor %}
                        {{ t | filter(attribute="odd", value=1) | map(attribute="n") | slice(start=1, end=3) }}
                        {{ t | unique(attribute="odd") | length }} {{ t[1500].n }} {{ t | last | get(key="n") }}""", table)).isEqualTo("260000:259999\n[3, 5]\n2 1500 259999");
        assertThatThrownBy(() -> render("{{ t | reverse }}", table))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("limit of 250000 items");
    }

    @Test
    void aBadRowKeepsItsOwnPlace() {
        TableValue table = numbers(2);
        bench.write("a.csv@cd", "n,odd\n0,0\nx,1\n");

        assertThatThrownBy(() -> render("{{ t.1.n }}", table))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("a.csv, line 3, column n");
    }

    private TableValue numbers(int count) {
        String rows =
                IntStream.range(0, count).mapToObj(n -> n + "," + n % 2 + "\n").collect(joining());
        Schema schema = Schema.of(new Column("n", ColumnType.BIGINT), new Column("odd", ColumnType.BIGINT));
        return new TableValue(bench.write("a.csv@cd", "n,odd\n" + rows), schema, count);
    }

    private static String render(String text, TableValue table) {
        return TeraTestBase.render(text, Scope.of("t", table));
    }
}
