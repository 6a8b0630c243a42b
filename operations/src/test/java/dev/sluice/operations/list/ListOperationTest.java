package dev.sluice.operations.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListOperationTest extends BenchTestBase {
    @Test
    void groupNumbersAloneAddToTheDefaultColumns() {
        bench.write("web_page.csv@inbox", "n\n1\n");

        assertThat(Bench.rows(list("", "web_*.csv@inbox"))).containsExactly("web_page.csv|text/csv");
        assertThat(Bench.rows(list("attributes: [1, 2]", "web_*.csv@inbox")))
                .containsExactly("web_page.csv|text/csv|page|null");
    }

    @Test
    void columnsAreTypedAndNullWhereTheyDoNotApply() {
        bench.write("a.csv@inbox", "Title\nn;m\n1;2\n");
        bench.write("b.png@inbox", "x");

        Resource table =
                list("attributes: [logicalName, SIZE, count, delimiter, header-row-id, infer_types]", "*@inbox");

        assertThat(table.schema().columns())
                .extracting(column -> column.name() + " " + column.type().kind())
                .containsExactly(
                        "logical_name TEXT",
                        "size INTEGER",
                        "count INTEGER",
                        "delimiter_character TEXT",
                        "header_row_id INTEGER",
                        "infer_types BOOLEAN");
        assertThat(Bench.rows(table)).containsExactly("a|14|1|;|2|true", "b|1|null|null|null|null");
    }

    @Test
    void aTableHasTheDigestOfItsCsv() {
        bench.sqlite("db").execute("create table t as select 1 as n", "create view v as select * from t");
        Object md5 = Attribute.MD5.of(bench.write("a.csv@inbox", "n\n1\n")).orElseThrow();

        assertThat(Bench.rows(list("attributes: [name, type, sub_type, tabular_type, size, count, md5]", "*@db")))
                .containsExactly("t|relation|relation|data|null|1|" + md5, "v|relation|relation|view|null|1|" + md5);
    }

    @Test
    void anUnknownAttributeIsRefusedWithTheNearest() {
        assertThat(problems("list", "attributes: [character_st]"))
                .singleElement()
                .asString()
                .contains("Did you mean \"character_set\"");
    }

    @Test
    void aFileThatCannotBeCountedIsTheCulprit() {
        bench.write("a.csv@inbox", "a,b\n1,2\n");
        bench.write("b.csv@inbox", "a,b\n1,\"2\n");

        assertThatThrownBy(() -> list("attributes: count", "*@inbox"))
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure -> assertThat(failure.culprits())
                                .extracting(culprit -> culprit.input().name())
                                .containsExactly("b.csv"));
    }

    @Test
    void infoGoesOnPastWhatCannotBeWorkedOut() {
        Resource broken = bench.write("a.csv@inbox", "a,b\n1,2\n3\n");

        List<String> rows =
                Bench.rows(bench.step("info", "").process(broken).get(0).resource());

        assertThat(rows).anyMatch(row -> row.startsWith("md5|")).noneMatch(row -> row.startsWith("count|"));
        assertThat(bench.warnings()).singleElement().asString().contains("count", "line 3");
    }

    @Test
    void aTemplateStringNamesTheAttributesOfAFormat() {
        Resource input = bench.write("a.csv@inbox", "n\n1\n");

        bench.step("transfer", "target-data-uri: '${input_character_set}/@out'").process(input);

        assertThat(bench.path("UTF-8/a.csv@out")).exists();
    }

    private Resource list(String arguments, String selector) {
        return bench.step("list", arguments)
                .process(bench.select(selector))
                .get(0)
                .resource();
    }
}
