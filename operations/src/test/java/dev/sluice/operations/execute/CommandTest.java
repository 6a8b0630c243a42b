package dev.sluice.operations.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CommandTest extends BenchTestBase {
    @Test
    void selectingAndNamingRunNothing() {
        bench.write("jobs/job10.tar.sh@md", "touch ran");
        bench.write("jobs/job2.sh@md", "touch ran");

        List<Resource> jobs = bench.select("(jobs/job*.sh@md)@out");

        assertThat(jobs).extracting(Resource::logicalName).containsExactly("job2", "job10");
        assertThat(jobs.get(0).groups()).containsExactly("jobs/job2.sh", "2");
        assertThat(Attribute.EXECUTABLE.of(jobs.get(0))).contains("jobs/job2.sh@md");
        assertThat(Attribute.MEDIA_TYPE.of(jobs.get(0))).contains("text/plain");
        assertThat(jobs.get(0).exists()).isTrue();
        assertThat(bench.resource("(gone.sh@md)@out").exists()).isFalse();
        assertThat(bench.path("ran@out")).doesNotExist();
    }

    @Test
    void argumentsPassAsTheyAreAndStandardInputIsClosed() {
        Resource command = command(
                "#!/usr/bin/env sh\ncat; printf '%s\\n' \"$@\" \"${PWD##*/}\"",
                "arguments: ['$(id); *', 'a  b', ''], working-directory: sub");

        assertThat(Bench.rows(command)).containsExactly("$(id); *", "a  b", "", "sub");
    }

    @Test
    void aBinaryRunsWithoutItsExecutableBit() throws IOException {
        Files.createDirectories(bench.path("x@md").getParent());
        Files.write(bench.path("sh@md"), Files.readAllBytes(Path.of("/bin/sh")));

        assertThat(Bench.rows(define("(sh@md)@out", "arguments: [-c, echo hi]")))
                .containsExactly("hi");
    }

    @Test
    void aFileThatNamesNoInterpreterIsNotRun() {
        bench.write("a.sql@md", "touch ran");

        assertThatThrownBy(bench.resource("(a.sql@md)@out")::count).hasMessageContaining("#!/bin/sh");
        assertThat(bench.path("ran@out")).doesNotExist();
    }

    @Test
    void muchOutputOnBothStreamsDoesNotStallAndOnlyTheEndOfTheErrorsIsShown() {
        Resource command = command(
                "seq 200000; seq 200000 >&2; echo broke >&2; exit 3",
                "stdout-data-uri: '${executable_logical_name}.out@out', stderr-data-uri: err.log@out");

        assertThatThrownBy(command::count)
                .isInstanceOf(DataException.class)
                .hasMessageContaining("exit code 3")
                .hasMessageEndingWith("200000 broke")
                .message()
                .hasSizeLessThan(2200);
        assertThat(bench.read("job.out@out")).hasLineCount(200_000);
        assertThat(bench.read("err.log@out")).endsWith("broke\n");
    }

    @Test
    void aResultFileIsTheContent() {
        Resource command = command("echo noise; printf 'a,b\\n1,2\\n' > r.csv", "result-data-uri: r.csv@out");

        assertThat(command.name()).isEqualTo("job.csv");
        assertThat(Bench.rows(command)).containsExactly("1|2");
    }

    @Test
    void aTimeOutKillsChildrenAndOrphans() {
        Resource command = command("(sleep 300 & echo $! > pids); sleep 300 & echo $! >> pids; wait", "time-out: 1s");

        assertThatThrownBy(command::count).isInstanceOf(DataException.class).hasMessageContaining("time-out of 1s");
        awaitDeaths();
    }

    @Test
    void aCancellationKillsIt() {
        bench.write("job.sh@md", "sleep 300 & echo $! > pids; touch started; wait");
        Cancellation cancellation = new Cancellation();
        Resource command = bench.catalog().with(cancellation).resolve(DataUri.parse("(job.sh)@out", "md"));

        CompletableFuture<Long> count = CompletableFuture.supplyAsync(command::count);
        await().until(() -> Files.exists(bench.path("started@out")));
        cancellation.cancel();

        assertThatThrownBy(count::join).hasMessageContaining("cancelled");
        awaitDeaths();
    }

    @Test
    void aStepThatHasItsReceiptDoesNotRunIt() {
        TestDatabase db = bench.sqlite("db");
        bench.write("job.sh@md", "echo ran >> log; echo row");
        StepRun insert = bench.step("insert", "target-data-uri: t@db").withReceipt("unit");

        insert.process(bench.resource("(job.sh@md)@out"));
        insert.process(bench.resource("(job.sh@md)@out"));

        assertThat(db.rows("select lines from t")).containsExactly("row");
        assertThat(bench.read("log@out")).isEqualTo("ran\n");
    }

    @Test
    void whatACommandPrintsCanBeRunAsSql() {
        bench.sqlite("db");
        bench.write("job.sh@md", "echo 'select 1; select'; echo 2");

        assertThat(Bench.rows(bench.resource("((job.sh@md)@tmp)@db"))).containsExactly("2");
    }

    @Test
    void anUnknownVariableInAFileNameIsFoundByTheCheck() {
        assertThat(problems("select", "data-selector: '(a.sh)@out', data-def: {stdout-data-uri: '$nope@out'}"))
                .singleElement()
                .asString()
                .contains("nope");
    }

    /** A process that nobody has waited for yet is still listed, but has no command any more. */
    private void awaitDeaths() {
        List<Long> pids = bench.read("pids@out").lines().map(Long::valueOf).toList();
        await().untilAsserted(() -> assertThat(pids)
                .isNotEmpty()
                .allMatch(pid -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isEmpty()));
    }

    private Resource command(String script, String attributes) {
        bench.write("job.sh@md", script + "\n");
        return define("(job.sh@md)@out", attributes);
    }

    private Resource define(String uri, String attributes) {
        return bench.supplier("define", "data-resource: {data-uri: '" + uri + "', data-def: {" + attributes + "}}")
                .drain()
                .get(0)
                .resource();
    }
}
