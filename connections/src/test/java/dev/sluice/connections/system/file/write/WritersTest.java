package dev.sluice.connections.system.file.write;

import static dev.sluice.connections.system.file.Disk.contents;
import static dev.sluice.connections.system.file.Disk.put;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.Disk;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OwnNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real threads and processes that write at once, are killed, or run out of room. */
@EnabledOnOs(OS.LINUX)
class WritersTest {

    private static final int UNITS = 40;

    private final Path site;
    private final Path out;
    private final List<Process> processes = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    WritersTest(@TempDir Path site) throws IOException {
        this.site = site;
        this.out = Files.createDirectory(site.resolve("out"));
    }

    @AfterEach
    void stop() {
        processes.forEach(Process::destroyForcibly);
        threads.shutdown();
    }

    @Test
    void everyRowIsThereOnceAfterKillsAmidOtherWriters() throws Exception {
        Process steady = start(Disk.java(Appender.class, site, "steady", UNITS));
        List<Future<?>> others = new ArrayList<>();
        for (int reached = 5; reached < UNITS; reached += 10) {
            Process victim = start(Disk.java(Appender.class, site, "victim", UNITS));
            Path plan = site.resolve("victim" + reached);
            Appender thread = new Appender(site, "thread" + reached + "-");
            others.add(threads.submit(() -> thread.writeUnits(UNITS)));
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> Files.exists(plan));
            victim.destroyForcibly().waitFor();
        }
        new Appender(site, "victim").writeUnits(UNITS);
        assertThat(steady.waitFor()).isZero();
        for (Future<?> other : others) {
            other.get();
        }
        int units = (2 + others.size()) * UNITS;
        for (String log : List.of("a.log", "b.log")) {
            assertThat(Files.readAllLines(out.resolve(log)))
                    .startsWith("header")
                    .hasSize(1 + units)
                    .doesNotHaveDuplicates();
        }
        assertThat(contents(out).keySet()).hasSize(2 + units).noneMatch(OwnNames::isOwn);
    }

    @Test
    void aLockHoldsUntilItsProcessDiesAndThenLeavesNoTrace() throws Exception {
        Process holder = start(Disk.java(Appender.class, site, "holder", "hold"));
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> contents(out).containsValue("never committed\n"));
        WriteContext cancelled = WriteContext.plain();
        cancelled.cancellation().cancel();
        try (FileTransaction waiter = LocalFolder.of("out", out).begin(cancelled)) {
            assertThatThrownBy(() -> waiter.lockForAppend("b.log")).isInstanceOf(CancellationException.class);
        }
        assertThat(contents(out)).hasSize(3);
        holder.destroyForcibly().waitFor();
        new Appender(site, "next").writeUnits(1);
        assertThat(contents(out))
                .containsOnlyKeys("a.log", "b.log", "next0.csv")
                .containsEntry("a.log", "header\nnext0\n");
    }

    @Test
    void ofTwoWritersThatWaitForEachOtherOneGivesWay() throws Exception {
        CyclicBarrier bothHoldOne = new CyclicBarrier(2);
        List<Boolean> won = race(List.of("ab", "ba"), (transaction, order) -> {
            transaction.lockForAppend(order.substring(0, 1));
            bothHoldOne.await();
            transaction.lockForAppend(order.substring(1));
        });
        assertThat(won).containsExactly(true, false);
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ofWritersThatRaceForANewNameExactlyOneWins(boolean emptyFileIsThere) throws Exception {
        if (emptyFileIsThere) {
            put(out, "a.csv", "");
        }
        List<String> writers = List.of("1", "2", "3", "4");
        CyclicBarrier allHaveWritten = new CyclicBarrier(writers.size());
        List<Boolean> won = race(writers, (transaction, writer) -> {
            Disk.write(transaction, "a.csv", FileTransaction.Placement.NEW, writer);
            allHaveWritten.await();
            transaction.commit(1);
        });
        assertThat(won).containsOnlyOnce(true);
        assertThat(contents(out)).isEqualTo(Map.of("a.csv", writers.get(won.indexOf(true))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "receipt"})
    void anAppendThatRunsOutOfRoomTearsNoRowAndItsRetryAddsEachOnce(String writer) throws Exception {
        String nearlyFull = "old\n".repeat(249) + "x\n";
        put(out, "a.log", "old\n");
        put(out, "b.log", nearlyFull);
        // No file of the child may grow past two blocks of 512 bytes.
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 2; exec \"$@\"", "sh"));
        limited.addAll(Disk.java(Appender.class, site, writer, "fill"));
        byte[] output = new ProcessBuilder(limited)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes();
        assertThat(new String(output, UTF_8)).contains("UnavailableException");
        assertThat(out.resolve("b.log")).hasContent(nearlyFull);
        new Appender(site, writer).fill();
        assertThat(contents(out)).isEqualTo(Map.of("a.log", "old\nnew\n", "b.log", nearlyFull + "new\n".repeat(100)));
    }

    private interface Work {

        void run(FileTransaction transaction, String writer) throws Exception;
    }

    /** For each writer, whether its work went through. */
    private List<Boolean> race(List<String> writers, Work work) throws Exception {
        List<Future<Boolean>> running = new ArrayList<>();
        for (String writer : writers) {
            running.add(threads.submit(() -> {
                try (FileTransaction transaction = LocalFolder.of("out", out).begin(WriteContext.plain())) {
                    work.run(transaction, writer);
                    return true;
                } catch (SluiceException lost) {
                    return false;
                }
            }));
        }
        List<Boolean> won = new ArrayList<>();
        for (Future<Boolean> each : running) {
            won.add(each.get());
        }
        return won;
    }

    private Process start(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        processes.add(process);
        return process;
    }
}
