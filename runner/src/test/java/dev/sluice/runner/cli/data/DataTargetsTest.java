package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataTargetsTest extends EngineFixture {

    @ParameterizedTest
    @ValueSource(strings = {"all.json@out", "all.json.gz@out"})
    void rowsAreAddedToAJsonArray(String target) {
        for (String content : List.of(GOOD, "", "id,name\n", "name,id\nZoë,3\n")) {
            site.write("inbox/a.csv", content);
            assertThat(site.sluice("data", "concat", "a.csv@inbox", target).exitCode())
                    .isZero();
        }

        assertThat(site.sluice("data", "print", target, "--format", "csv").out())
                .isEqualTo(GOOD + "3,Zoë\n");
    }

    @Test
    void theEarlierObjectsOfAnArrayStayAsTheyWereSpelt() {
        site.write("out/all.json", " [ {\"id\": 1},\n  {\"name\": \"]\"}\n]\n\n");
        site.write("inbox/a.csv", OTHER);

        site.sluice("data", "concat", "a.csv@inbox", "all.json@out");

        assertThat(site.read("out/all.json"))
                .isEqualTo(" [ {\"id\": 1},\n  {\"name\": \"]\"},\n{\"id\":3,\"name\":\"Cy\"}\n]\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"value\": 1}", "[1, 2]", "[{\"value\": 1}", "[{\"value\": 1}] [{\"value\": 2}"})
    void aJsonFileThatIsNoArrayOfObjectsIsLeftAlone(String content) {
        site.write("out/all.json", content);
        site.write("inbox/a.csv", "value\n3\n");

        TestSite.Result result = site.sluice("data", "concat", "a.csv@inbox", "all.json@out");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("all.json");
        assertThat(site.read("out/all.json")).isEqualTo(content);
    }

    @ParameterizedTest
    @ValueSource(strings = {".jsonl@out", "@db"})
    void targetsThatRecordsChooseTakeTheirTypesFromTheWholeInput(String ending) {
        site.write("inbox/a.csv", "k,zip,n\na,0870,\nb,1234,5\n");

        site.sluice("data", "copy", "a.csv@inbox", "to_${record_k}" + ending);

        assertThat(site.sluice("data", "print", "to_b" + ending, "--format", "jsonl")
                        .out())
                .isEqualTo("{\"k\":\"b\",\"zip\":\"1234\",\"n\":5}\n");
    }

    @Test
    void tablesWithADotInTheirNamesKeepTheirWholeNames() {
        site.sql("create table \"sales.2026\" as select 1 as id");
        site.sql("create table \"costs.2026\" as select 2 as id");

        site.sluice("data", "copy", "*@db", "@out", "--order", "create");

        assertThat(site.files("out")).containsExactly("costs.2026.csv", "sales.2026.csv");
        assertThat(site.read("out/sales.2026.csv")).isEqualTo("id\n1\n");
    }
}
