package dev.sluice.operations.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CreateOperationTest extends BenchTestBase {
    private TestDatabase from;

    @BeforeEach
    void connect() {
        from = bench.sqlite("db");
        bench.h2("to");
        from.execute(
                "create table client (id int primary key, name text not null)",
                "create table bill (id int, client int references client)",
                "insert into client values (1, 'Ada')");
    }

    @Test
    void tablesAreMadeEmptyAndParentsFirst() {
        List<Output> made = bench.step("create", "target-data-uri: '@to'").process(bench.select("*@db"));

        assertThat(made)
                .extracting(output -> output.resource().name().toLowerCase(Locale.ROOT))
                .containsExactly("client", "bill");
        Resource client = bench.resource("client@to");
        assertThat(client.count()).isZero();
        assertThat(client.schema().primaryKey()).hasSize(1);
        assertThat(client.schema().column(1).nullable()).isFalse();
    }

    @Test
    void cascadeAddsTheParentsThatAreMissing() {
        bench.step("create", "target-data-uri: '@to', cascade: true").process(bench.select("bill@db"));
        assertThat(bench.select("*@to")).hasSize(2);

        from.execute("create table note (client int references client)");
        bench.step("create", "target-data-uri: '@to', cascade: true").process(bench.select("note@db"));
        assertThat(bench.select("*@to")).hasSize(3);
    }

    @Test
    void aTargetThatExistsLeavesAllUnmade() {
        bench.step("create", "target-data-uri: '@to'").process(bench.select("bill@db"));

        assertThatThrownBy(() -> bench.step("create", "target-data-uri: '@to'").process(bench.select("*@db")))
                .isInstanceOf(CulpritException.class)
                .hasMessageContaining("exists already");
        assertThat(bench.select("*@to")).hasSize(1);
    }

    @Test
    void typesHoldTheValuesOfEveryFile() {
        bench.step("create", "target-data-uri: t@to")
                .process(bench.write("a.csv@inbox", "n,m\n1,1\n"), bench.write("b.csv@inbox", "n,m\n2,x\n"));

        assertThat(bench.resource("t@to").schema().columns())
                .extracting(column -> column.type().kind())
                .containsExactly(ColumnType.Kind.INTEGER, ColumnType.Kind.TEXT);
    }

    @Test
    void aFileGetsOnlyItsHeader() {
        bench.step("create", "target-data-uri: '@out'").process(bench.select("client@db"));

        assertThat(bench.read("client.csv@out")).isEqualTo("id,name\n");
    }
}
