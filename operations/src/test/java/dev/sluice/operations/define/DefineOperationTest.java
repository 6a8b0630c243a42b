package dev.sluice.operations.define;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.SupplierRun;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DefineOperationTest extends BenchTestBase {
    @Test
    void textStaysAsTypedAndOnlyYamlNullIsNull() {
        Resource rows = only("""
                data-resource:
                  data-def: {logical-name: codes, columns: [code, note]}
                  data-records:
                    - [007, no]
                    - [1.50, ~]
                    - ["null", ""]
                    - ["{{ x }}", $name]
                """);
        assertThat(rows.logicalName()).isEqualTo("codes");
        assertThat(Bench.rows(rows)).containsExactly("007|no", "1.50|null", "null|", "{{ x }}|$name");
        try (RowReader reader = rows.openRows()) {
            RowBatch batch = reader.next();
            assertThat(batch.get(1, 1)).isNull();
            assertThat(batch.get(2, 0)).isEqualTo("null");
        }
    }

    @Test
    void declaredColumnsGiveTypesAndAKey() {
        Resource rows = only("""
                data-resource:
                  data-def:
                    columns: [{name: id, type: integer}, {name: day, type: date}]
                    primary-columns: [id]
                  data: [[010, 2026-01-31]]
                """);
        assertThat(rows.schema().primaryKey()).containsExactly("id");
        try (RowReader reader = rows.openRows()) {
            assertThat(reader.next().row(0)).containsExactly(10L, LocalDate.of(2026, 1, 31));
        }
    }

    @Test
    void mapsNameTheirOwnColumns() {
        Resource rows = only("data-resource: {data: [{a: 1}, {b: x, a: 2}]}");
        assertThat(rows.schema().names()).containsExactly("a", "b");
        assertThat(Bench.rows(rows)).containsExactly("1|null", "2|x");
    }

    @Test
    void listsWithNoColumnsHaveNoColumnNames() {
        Resource rows = only("data-resource: {data: [[1, 2]]}");
        assertThat(rows.schema().named()).isFalse();
        assertThat(Bench.rows(rows)).containsExactly("1|2");
    }

    @Test
    void everyBadRecordIsReportedWhereItStands() {
        assertThat(problems("define", """
                data-resource:
                  data-def: {columns: [{name: id, type: integer}, name], primary-columns: id}
                  data-records:
                    - [1]
                    - [two, b]
                    - [null, [c]]
                    - {id: 4, nmae: d}
                """))
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("step.yml:4:7: This record has 1 value"),
                        problem -> assertThat(problem)
                                .startsWith("step.yml:5:8: Column id")
                                .contains("two"),
                        problem -> assertThat(problem).startsWith("step.yml:6:8: Column id: it cannot be null"),
                        problem -> assertThat(problem).startsWith("step.yml:6:14: Column name: expected a single"),
                        problem -> assertThat(problem).startsWith("step.yml:7:15: Unknown column \"nmae\""));
    }

    @Test
    void aResourceHasEitherAnAddressOrRecords() {
        assertThat(problems("define", "data-resources: [{}, {data-uri: a.csv, data: []}]"))
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("needs a data-uri"),
                        problem -> assertThat(problem).contains("either"));
    }

    @Test
    void aFileIsReadAsItIsDescribedAlsoWhenItComesBack() {
        bench.write("a.dat@md", "1,2\n");
        SupplierRun run = bench.supplier(
                "define", "data-resource: {data-uri: ./a.dat, media-type: csv, data-def: {header-row-id: 0}}");
        assertThat(Bench.rows(run.drain().get(0).resource())).containsExactly("1|2");
        assertThat(Bench.rows(run.step().describe(bench.resource("a.dat@md"), run)))
                .containsExactly("1|2");
    }

    @Test
    void aMissingFileIsAnErrorThatNamesIt() {
        assertThatThrownBy(() -> Bench.rows(only("data-resource: {data-uri: gone.csv@inbox}")))
                .isExactlyInstanceOf(DataException.class)
                .hasMessageContaining("gone.csv@inbox");
    }

    @Test
    void aStreamSuppliesAllAgainButWhatIsInFlight() {
        bench.write("a.csv@inbox", "n\n");
        SupplierRun run = bench.supplier(
                "define", "processing-type: stream, data-resources: [{data-uri: a.csv@inbox}, {data: [[1]]}]");
        assertThat(names(run.poll().offers())).containsExactly("a.csv", "anonymous");
        assertThat(names(run.poll().offers())).containsExactly("anonymous");
        run.settle();
        assertThat(names(run.poll().offers())).containsExactly("a.csv", "anonymous");
    }

    @Test
    void formatAttributesSayWhatValuesMean() {
        Resource rows = only("""
                data-resource:
                  data-def:
                    columns: [{name: day, type: date}, {name: price, type: decimal}, note]
                    date-format: dd/MM/yyyy
                    decimal-separator: ","
                    null-values: [N/A]
                    ignore-empty-line: true
                  data: [[03/04/2026, "1,234", "N/A"], [N/A, ~, N/A]]
                """);
        assertThat(Bench.rows(rows)).containsExactly("2026-04-03|1.234|N/A");

        Resource texts = only("data-resource: {data: [{a: 1}], data-def: {infer-types: false}}");
        assertThat(texts.schema().column(0).type()).isEqualTo(ColumnType.TEXT);
        assertThat(problems("define", "data-resource: {data: [[1]], data-def: {delimiter: ';'}}"))
                .singleElement()
                .asString()
                .contains("delimiter-character has no effect");
    }

    private Resource only(String arguments) {
        List<Offer> offers = bench.supplier("define", arguments).drain();
        assertThat(offers).hasSize(1);
        return offers.get(0).resource();
    }
}
