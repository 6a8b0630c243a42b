package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.TestSite.Result;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    private TestSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new TestSite(folder);
        site.write("inbox/a.csv", "id,name\n1,Zoë\n2,Bo\n");
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void itEndsWithTheCountersOnStandardError() {
        site.write("inbox/b.csv", "id,name\n3,\"never closed\n");

        Result result = site.sluice("run", load("on-error-action: park", "batch", "stream"));

        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .containsPattern("step +operation +inputs +outputs +executions +errors +records")
                .containsPattern("store +transfer +2 +1 +2 +1 +2")
                .contains("job completed: 1 parked, 0 discarded. Elapsed ", "waiting to poll");
    }

    @Test
    void quietSaysNothingOfARunThatGoesWell() {
        assertThat(site.sluice("run", "--quiet", load("", "batch", "batch"))).isEqualTo(new Result(0, "", ""));
        assertThat(site.sql("select name from people")).containsExactly("Zoë", "Bo");
    }

    @Test
    void aFailedRunExits1AndEndsWithTheReason() {
        site.write("inbox/b.csv", "id,name\n3,\"never closed\n");

        Result result = site.sluice("run", load("", "batch", "batch"));

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("job failed").doesNotContain("\tat ");
        assertThat(result.err().lines()).last().asString().contains("b.csv", "line 2");
    }

    @Test
    void sigtermRunsTheOpenWindowOfAStream() {
        SluiceProcess run = site.start("run", load("window-interval: 1h", "stream", "batch"));
        site.write("inbox/b.csv", "id,name\n3,Cy\n");
        await().atMost(Duration.ofMinutes(1)).until(() -> run.out().contains("Cy"));

        assertThat(run.terminate()).isZero();
        assertThat(run.err()).contains("job stopped");
        assertThat(site.sql("select count(*) from people")).containsExactly("3");
    }

    @Test
    void aBatchThatIsStoppedBeforeItsEndExits1() {
        site.write("inbox/b.csv", "id,name\n3,Cy\n");
        SluiceProcess run = site.start("run", load("push-interval: 1h", "batch", "stream"));
        await().atMost(Duration.ofMinutes(1)).until(() -> run.err().contains("Wrote 2 records"));

        assertThat(run.terminate()).isEqualTo(1);
        assertThat(run.err()).contains("stopped before its end");
        assertThat(site.sql("select count(*) from people")).containsExactly("2");
    }

    private String load(String arguments, String select, String transfer) {
        String show = select.equals("stream") ? "  - {operation: print}\n" : "";
        String spec = "arguments: {" + arguments + "}\nsteps:\n"
                + "  - {op: select, args: {data-selector: '*.csv@inbox', stable-for: 0s, processing-type: " + select
                + "}}\n"
                + show
                + "  - {name: store, op: transfer, args: {target-data-uri: people@db, processing-type: " + transfer
                + "}}";
        return site.write("job.yml", TestSite.manifest(spec)).toString();
    }
}
