package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite.Result;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DataTransferTest extends EngineFixture {
    @BeforeEach
    void writeSource() {
        site.write("a.csv", GOOD);
    }

    @Test
    void eachCommandIsItsTransferOperation() {
        assertThat(site.sluice("data", "copy", "a.csv", "people@db").exitCode()).isZero();
        assertThat(site.sluice("data", "copy", "a.csv", "people@db").exitCode()).isEqualTo(1);
        assertThat(site.sluice("data", "move", "a.csv", "@out").out()).isEmpty();
        site.sluice("data", "concat", "people@db", "a.csv@out");

        assertThat(site.path("a.csv")).doesNotExist();
        assertThat(site.read("out/a.csv")).isEqualTo("id,name\n1,Ada\n2,Bo\n1,Ada\n2,Bo\n");
    }

    @Test
    void optionsAreSpeltFreelyAndMapsAreYamlOrPairs() {
        site.sql("create table t (a text, b text)");

        site.sluice("data insert a.csv t@db --transferMappingMethod map --TRANSFER_COLUMN_MAPPING {id:\tb,name:\ta}"
                .split(" "));
        site.sluice(("data insert --transfer-mapping-method=map --transfer-mapping-columns id=a"
                        + " --transfer-mapping-columns name=b a.csv t@db")
                .split(" "));

        assertThat(site.sql("select * from t")).containsExactly("Ada|1", "Bo|2", "1|Ada", "2|Bo");
    }

    @Test
    void aSwitchTakesOnlyATruthValue() {
        site.sql("create table t (id text)");

        assertThat(site.sluice("data insert --transfer-mapping-strict a.csv t@db".split(" "))
                        .exitCode())
                .isEqualTo(1);
        assertThat(site.sluice("data insert --transfer-mapping-strict no a.csv t@db".split(" "))
                        .exitCode())
                .isZero();
    }

    @Test
    void aMistakeNamesItsOption() {
        for (String option :
                List.of("--target-operation=replce", "--target-operatin=x", "--target-data-def={a", "--attribute=x")) {
            Result result = site.sluice("data", "copy", "a.csv", "t@db", option);

            assertThat(result.exitCode()).isEqualTo(2);
            assertThat(result.err()).contains(option.split("=", 2)[0]);
        }
    }

    @Test
    void resultsArePrintedWhenAskedFor() {
        Result result = site.sluice("data copy a.csv t@db --output results --format csv".split(" "));

        assertThat(result.out()).startsWith("source,target,latency,count,error,message\na.csv@cd,t@db,");
    }
}
