package dev.sluice.runner.kafka;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestKafka;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that share a broker, a group and a database, and by default each have a journal of their own. */
abstract class KafkaFixture {

    private static final String QUICK =
            "fetch.max.wait.ms: 20," + " retry.backoff.ms: 10, reconnect.backoff.ms: 10, reconnect.backoff.max.ms: 100";

    private static final String QUICK_CLASSIC = QUICK + ", heartbeat.interval.ms: 100, session.timeout.ms: 3000";

    final TestKafka kafka = TestKafka.shared();
    final String group = kafka.newName();
    final TestDatabase database = TestPostgres.freshDatabase();
    private final Timing timing = Timing.real();
    private final List<Machine> nodes = new ArrayList<>();
    private Path root;
    private int idsSent;

    @BeforeEach
    void rememberRoot(@TempDir Path folder) {
        root = folder;
    }

    @AfterEach
    void endNodes() {
        nodes.forEach(Machine::close);
        timing.close();
    }

    /** {@code natives} are entries of a YAML map. */
    Machine node(String natives) {
        String quick = natives.contains("group.protocol: consumer") ? QUICK : QUICK_CLASSIC;
        Machine node = new Machine(new TestSite(root.resolve("node" + nodes.size())));
        node.site
                .connection(
                        "kafka", "{uri: '%s', time-out: 3s, natives: {%s, %s}}".formatted(kafka.uri(), quick, natives))
                .connection("pg", "{uri: '" + database.url() + "'}");
        nodes.add(node);
        return node;
    }

    /** Sends messages with the next ids. */
    void send(String topic, int partition, int count) {
        kafka.send(
                topic,
                partition,
                IntStream.range(idsSent, idsSent + count)
                        .mapToObj("{\"id\": %s}"::formatted)
                        .toList());
        idsSent += count;
    }

    static String insert(String table, String type) {
        return "{name: %s, operation: insert, arguments: {target-data-uri: %s@pg, output-type: inputs, processing-type: %s}}"
                .formatted(table, table, type);
    }

    long count(String table) {
        return database.number("select count(*) from pg_tables where tablename = '" + table + "'") == 0
                ? 0
                : database.number("select count(*) from " + table);
    }

    void assertEachIdOnce(String table) {
        assertThat(database.rows("select id from " + table + " order by id"))
                .as(table)
                .isEqualTo(IntStream.range(0, idsSent).mapToObj(String::valueOf).toList());
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .until(condition);
    }

    /** One machine, whose pipeline has the group's name. */
    final class Machine {
        final TestSite site;
        final Tally tally = new Tally();
        final List<String> warnings = new CopyOnWriteArrayList<>();
        String onError = "park";
        private final List<Run> runs = new ArrayList<>();

        private Machine(TestSite site) {
            this.site = site;
        }

        /** {@code select} is the selector, and then any more arguments. */
        Pipeline pipeline(String arguments, String select, String... steps) {
            return site.pipeline(
                    group,
                    """
                    arguments: {poll-interval: 20ms, retry-interval: 50ms, on-error-action: %s, %s}
                    steps:
                      - {name: select, operation: select, arguments: {processing-type: stream, data-selector: %s}}
                    """.formatted(onError, arguments, select)
                            + Stream.of(steps).map(step -> "  - " + step + "\n").collect(joining()));
        }

        Run start(Pipeline pipeline, RunListener... more) {
            RunListener warned = new RunListener() {
                @Override
                public void warned(String step, String message) {
                    warnings.add(message);
                }
            };
            Run run = new Engine(site.site().environment(), timing)
                    .start(
                            pipeline,
                            Stream.concat(Stream.of(tally, warned), Stream.of(more))
                                    .toList());
            runs.add(run);
            return run;
        }

        /** Stops its runs, which must not have failed. */
        void stop() {
            runs.forEach(Run::stop);
            runs.forEach(run -> assertThat(run.outcome().join().error()).isEmpty());
            runs.clear();
        }

        void abort() {
            runs.forEach(Run::abort);
            runs.forEach(run -> run.outcome().join());
            runs.clear();
        }

        /** The paths of its parked copies. */
        List<String> parked() {
            return site.files("home/parking").stream()
                    .filter(path -> !path.contains("/."))
                    .map("home/parking/"::concat)
                    .toList();
        }

        private void close() {
            abort();
            site.close();
        }
    }
}
