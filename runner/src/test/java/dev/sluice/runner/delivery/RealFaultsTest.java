package dev.sluice.runner.delivery;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promise against real faults: a process that is killed, a server that stops, a disk that fills. */
class RealFaultsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final int ROWS_IN_A_FILE = 200;

    private TestSite site;
    private int rowsDropped;

    @BeforeEach
    void openSite(@TempDir Path root) {
        site = new TestSite(root);
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void killsUnderLoadLeaveEachRowOnceInEveryTarget() {
        TestDatabase postgres = TestPostgres.freshDatabase();
        site.connection("pg", "{uri: '" + postgres.url() + "'}").connection("h2", "{uri: 'jdbc:h2:h2'}");
        load("t@h2, processing-type: stream", "t@pg", "t.csv@out");
        Random random = new Random(7);

        for (int kill = 0; kill < 4; kill++) {
            drop(30);
            SluiceProcess process = site.start("run", "load.yml");
            int writes = 1 + random.nextInt(30);
            eventually(() -> process.err().split("Wrote ", -1).length > writes);
            process.kill();
        }
        SluiceProcess last = site.start("run", "load.yml");
        eventually(() -> last.err().contains("Delivered") && site.files("inbox").isEmpty());
        last.terminate();

        assertEachRowOnce(postgres.rows("select id from t").stream());
        assertEachRowOnce(site.sluice("data", "print", "--format", "csv", "t@h2")
                .out()
                .lines()
                .skip(1));
        assertEachRowOnce(site.read("out/t.csv").lines().skip(1));
    }

    @Test
    void aDatabaseThatStopsUnderLoadParksNothingAndLosesNothing() {
        try (TestPostgres server = TestPostgres.startPrivate();
                Timing timing = Timing.real()) {
            TestDatabase postgres = server.newDatabase();
            site.connection("pg", "{uri: '" + postgres.url() + "'}");
            Tally tally = new Tally();
            Run run = new Engine(site.site().environment(), timing)
                    .start(load("t@pg, processing-type: stream"), List.of(tally));

            for (int outage = 0; outage < 2; outage++) {
                long before = tally.step("insert").records();
                drop(40);
                eventually(() -> tally.step("insert").records() > before);
                server.stop();
                drop(1);
                eventually(() -> tally.outage().isPresent());
                server.start();
                eventually(() -> site.files("inbox").isEmpty());
            }
            run.stop();

            assertThat(run.outcome().join().error()).isEmpty();
            assertEachRowOnce(postgres.rows("select id from t").stream());
            assertThat(List.of(tally.parkedCount(), tally.step("insert").errors()))
                    .containsOnly(0L);
        }
    }

    @Test
    void aBatchGivesUpAfterItsRetriesAndAStopDoesNotWaitOutAnOutage() throws IOException {
        site.connection("pg", "{uri: 'jdbc:postgresql://127.0.0.1:" + closedPort() + "/none'}");
        drop(1);
        try (Timing timing = Timing.real()) {
            Engine engine = new Engine(site.site().environment(), timing);
            Tally tally = new Tally();
            String spec = """
                    arguments: {on-error-action: park, retry-interval: %s}
                    steps:
                      - {operation: select, arguments: {data-selector: "*.csv@inbox", on-success: drop}}
                      - {operation: insert, arguments: {target-data-uri: t@pg}}
                    """;

            Outcome gaveUp = engine.start(site.pipeline("load", spec.formatted("1ms")), List.of(tally))
                    .outcome()
                    .join();
            assertThat(gaveUp.error().orElseThrow())
                    .hasMessageContaining("refused")
                    .hasMessageContaining("3 tries");

            Run waiting = engine.start(site.pipeline("load", spec.formatted("1h")), List.of(tally));
            eventually(() -> tally.outage().isPresent());
            waiting.stop();
            assertThat(waiting.outcome().join().status()).isEqualTo(Outcome.Status.STOPPED);
            assertThat(site.files("inbox")).hasSize(1);
            assertThat(tally.parkedCount()).isZero();
        }
    }

    @Test
    void aFullDiskUnderTheJournalAndTheTargetIsWaitedOut() throws IOException {
        assumeTrue(works("unshare", "-rm", "true"), "needs a mount namespace, to make a small disk");
        Path mountPoint = Files.createDirectory(site.path("disk"));
        site.setting("data-home", "disk/home").connection("out", "{uri: disk/out}");
        load("t.csv@out");
        String mount = "mount -t tmpfs -o size=8m tmpfs \"$0\" && exec \"$@\"";
        SluiceProcess process =
                site.startUnder(List.of("unshare", "-rm", "sh", "-c", mount, mountPoint.toString()), "run", "load.yml");
        Path disk = Path.of("/proc/" + process.process().pid() + "/root" + mountPoint);
        drop(1);
        eventually(() -> site.files("inbox").isEmpty());

        for (int spare : List.of(0, 100_000)) {
            int waits = process.err().split("Waiting", -1).length;
            Path ballast = fill(disk, spare);
            drop(200);
            eventually(() -> process.err().split("Waiting", -1).length > waits);
            Files.delete(ballast);
            eventually(() -> site.files("inbox").isEmpty());
        }

        assertEachRowOnce(Files.readAllLines(disk.resolve("out/t.csv")).stream().skip(1));
        assertThat(disk.resolve("home/parking")).doesNotExist();
    }

    @Test
    void anUnreadableInboxIsReportedAndWaitedOut() throws IOException {
        load("t@db");
        drop(1);
        Path inbox = Files.setPosixFilePermissions(site.path("inbox"), Set.of());

        SluiceProcess process = runWithoutAccessTo(inbox);
        eventually(() -> process.err().contains("Waiting"));
        assertThat(process.err()).contains("inbox").containsIgnoringCase("permission");
        Files.setPosixFilePermissions(inbox, PosixFilePermissions.fromString("rwx------"));
        eventually(() -> site.files("inbox").isEmpty());

        assertEachRowOnce(site.sql("select id from t").stream());
    }

    @Test
    void aFileThatCannotBeCopiedToTheParkingStaysAndIsLoadedOnceItIsReadable() throws IOException {
        load("t@db");
        // A link would do for a file of our own; with a copy, it is as closed as another user's.
        site.write("load.yml", site.read("load.yml").replace("action: park", "action: park, parking-operation: copy"));
        drop(2);
        Path closed = Files.setPosixFilePermissions(site.path("inbox/0.csv"), Set.of());

        runWithoutAccessTo(closed);
        eventually(() -> site.files("inbox").equals(List.of("0.csv")));
        assertThat(site.sluice("parked", "list").out()).contains("0.csv");
        Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("rw-------"));
        eventually(() -> site.files("inbox").isEmpty());

        assertEachRowOnce(site.sql("select id from t").stream());
    }

    /** Root reads anything, until a user namespace takes that right away. */
    private SluiceProcess runWithoutAccessTo(Path closed) {
        List<String> wrapper = Files.isReadable(closed) ? List.of("unshare", "--user") : List.of();
        assumeTrue(wrapper.isEmpty() || works("unshare", "--user", "true"), "needs a user who is not root");
        return site.startUnder(wrapper, "run", "load.yml");
    }

    /** The stream {@code load.yml}, with an insert for each target. */
    private Pipeline load(String... targets) {
        String steps = Stream.of(targets)
                .map("  - {operation: insert, arguments: {output-type: inputs, target-data-uri: %s}}\n"::formatted)
                .collect(joining());
        return site.pipeline("load", """
                arguments: {poll-interval: 50ms, window-interval: 100ms, retry-interval: 50ms, on-error-action: park}
                steps:
                  - operation: select
                    arguments: {data-selector: "*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}
                """ + steps);
    }

    private void drop(int files) {
        for (int file = 0; file < files; file++) {
            String rows = IntStream.range(rowsDropped, rowsDropped + ROWS_IN_A_FILE)
                    .mapToObj(id -> id + "\n")
                    .collect(joining());
            site.write("inbox/" + rowsDropped + ".csv", "id\n" + rows);
            rowsDropped += ROWS_IN_A_FILE;
        }
    }

    private void assertEachRowOnce(Stream<String> ids) {
        assertThat(ids.mapToInt(Integer::parseInt).sorted().toArray())
                .isEqualTo(IntStream.range(0, rowsDropped).toArray());
    }

    private static Path fill(Path disk, int spareBytes) throws IOException {
        Path ballast = disk.resolve("ballast");
        try (FileChannel file = FileChannel.open(ballast, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThatThrownBy(() -> {
                        while (true) {
                            file.write(ByteBuffer.allocate(1 << 16));
                        }
                    })
                    .isInstanceOf(IOException.class);
            file.truncate(file.size() - spareBytes);
        }
        return ballast;
    }

    private static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static boolean works(String... command) {
        try {
            return new ProcessBuilder(command).start().onExit().join().exitValue() == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }
}
