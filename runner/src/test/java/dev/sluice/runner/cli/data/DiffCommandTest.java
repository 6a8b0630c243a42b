package dev.sluice.runner.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import org.junit.jupiter.api.Test;

class DiffCommandTest extends EngineFixture {

    @Test
    void theReportIsPrintedAndTheExitCodeSaysWhetherTheyDiffer() {
        site.write("a.csv", GOOD);
        site.write("b.csv", GOOD.replace("Bo", "Bob"));

        TestSite.Result differing =
                site.sluice("data", "diff", "a.csv", "b.csv", "--report-type", "unified", "--format", "csv");

        assertThat(differing.out()).isEqualTo("change,id,name\n-,2,Bo\n+,2,Bob\n");
        assertThat(differing.exitCode()).isOne();
        assertThat(site.sluice("data", "diff", "a.csv", "b.csv", "--fail", "false")
                        .exitCode())
                .isZero();
        assertThat(site.sluice("data", "diff", "a.csv", "a.csv", "--format", "csv"))
                .isEqualTo(new TestSite.Result(
                        0, "from,to,equals,record_count,change_count\na.csv@cd,a.csv@cd,true,2,0\n", ""));
    }
}
