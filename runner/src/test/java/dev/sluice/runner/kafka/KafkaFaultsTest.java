package dev.sluice.runner.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.testing.SluiceProcess;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every message is in each table once, whatever befalls the nodes or the broker. */
class KafkaFaultsTest extends KafkaFixture {

    private static final String SOON = "window-interval: 100ms";
    private static final String NEVER = "window-interval: 1h";

    @Test
    void aKillBetweenTheCommitsOfTheRowsAndOfTheOffsetsRepeatsNothingOnAnotherNode() throws SQLException {
        String topic = kafka.newTopic(2);
        send(topic, 0, 40);
        send(topic, 1, 25);
        database.execute("create table second (id int)");
        String[] steps = {insert("first", "batch"), insert("second", "batch")};
        Machine killed = node("");
        killed.pipeline(SOON, topic + "@kafka", steps);
        try (java.sql.Connection blocker = database.connect();
                java.sql.Statement statement = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            statement.execute("lock table second");
            SluiceProcess process = killed.site.start("run", group + ".yml");
            eventually(() -> count("first") > 0);
            process.kill();
        }
        assertThat(kafka.committed(group)).isZero();

        send(topic, 0, 30);
        send(topic, 1, 30);
        Machine heir = node("max.poll.records: 17");
        heir.start(heir.pipeline(SOON, topic + "@kafka", steps));
        eventually(() -> kafka.committed(group) == 125);
        heir.stop();

        assertEachIdOnce("first");
        assertEachIdOnce("second");
        assertThat(heir.parked()).isEmpty();
        assertThat(database.rows(
                        "select owner, sum(records) from sluice_receipts where owner like 'kafka/%' group by 1"))
                .as("the marks of two tables outlast pruning")
                .containsExactly("kafka/" + group + "/" + topic + "|250");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRebalanceInTheMiddleOfAWindowHandsItsPartitionOver(boolean sharedJournal) {
        String topic = kafka.newTopic(2);
        send(topic, 0, 20);
        send(topic, 1, 20);
        String[] steps = {insert("at_once", "stream"), insert("windowed", "batch")};
        Machine first = node("");
        Machine second = node("max.poll.records: 7");
        if (sharedJournal) {
            Stream.of(first, second).forEach(node -> node.site.setting("journal", "pg"));
        }
        first.start(first.pipeline(NEVER, topic + "@kafka", steps));
        eventually(() -> count("at_once") == 40);

        second.start(second.pipeline(SOON, topic + "@kafka", steps));
        eventually(() -> count("windowed") >= 20);
        send(topic, 0, 10);
        send(topic, 1, 10);
        eventually(() -> count("at_once") == 60);
        first.stop();
        eventually(() -> kafka.committed(group) == 60);
        second.stop();

        assertEachIdOnce("at_once");
        assertEachIdOnce("windowed");
    }

    @Test
    void aNodeThatWakesWithAWindowOfWhichAnotherHasLoadedAPartCountsOnlyTheRest() {
        String topic = kafka.newTopic(2);
        send(topic, 0, 20);
        send(topic, 1, 20);
        String[] steps = {
            "{operation: aggregate, arguments: {output-type: results, aggregations: [{name: n, op: count}, {name: total, op: sum, column: id}]}}",
            insert("sums", "stream")
        };
        Machine sleeper = node("max.poll.interval.ms: 1500");
        try (Gate gate = Gate.before("sums")) {
            sleeper.start(sleeper.pipeline("window-interval: 500ms", topic + "@kafka", steps), gate);
            gate.awaitArrival();
            Machine other = node("max.poll.records: 7");
            other.start(other.pipeline(NEVER + ", max-cycle-count: 4", topic + "@kafka", steps));
            eventually(() -> kafka.committed(group) > 0);
            other.stop();
        }
        eventually(() -> kafka.committed(group) == 40);
        sleeper.stop();

        assertThat(database.rows("select sum(n), sum(total) from sums")).containsExactly("40|780");
    }

    @Test
    void thePiecesOfOnePollShareAWindowSoThatNoneIsTakenForLoaded() {
        String topic = kafka.newTopic(1);
        send(topic, 0, 9);
        Machine node = node("");
        node.start(node.pipeline(
                SOON + ", window-max-size: 2",
                topic + "@kafka",
                "{operation: split}",
                insert("singly", "stream"),
                insert("windowed", "batch")));
        eventually(() -> kafka.committed(group) == 9);
        node.stop();

        assertEachIdOnce("singly");
        assertEachIdOnce("windowed");
    }

    @Test
    void aBrokerThatRestartsIsWaitedForAndParksNothing() {
        String topic = kafka.newTopic(2);
        send(topic, 0, 30);
        Machine node = node("");
        node.start(node.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> count("t") == 30);

        kafka.stop();
        try {
            eventually(() -> node.tally.outage().isPresent());
        } finally {
            kafka.start();
        }
        send(topic, 0, 10);
        send(topic, 1, 10);
        eventually(() -> kafka.committed(group) == 50);
        node.stop();

        assertEachIdOnce("t");
        assertThat(node.parked()).isEmpty();
    }

    @Test
    void aBadMessageIsParkedAloneAndOnceAndCanBeReplayed() {
        String topic = kafka.newTopic(1);
        kafka.send(topic, 0, List.of("{\"id\": 1}", "{\"id\": 2,\n oops", "{\n\"id\": 3\n}"));
        Machine first = node("");
        first.start(first.pipeline(NEVER + ", parking-scope: batch", topic + "@kafka", insert("t", "batch")));
        eventually(() -> first.tally.parkedCount() == 1);
        first.abort();

        Machine second = node("");
        second.start(second.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> kafka.committed(group) == 3);
        second.stop();
        assertThat(database.rows("select id from t order by id")).containsExactly("1", "3");
        assertThat(second.parked()).isEmpty();

        String copy = first.parked().get(0);
        assertThat(copy).endsWith(topic + "-0-1.json");
        assertThat(first.site.read(copy)).isEqualTo("{\"id\": 2,\n oops");
        assertThat(first.site.sluice("parked", "show", "1").out()).contains("offset 1 of partition 0");
        first.site.write(copy, "{\"id\": 2}");
        assertThat(first.site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertThat(database.rows("select id from t order by id")).containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"park", "discard"})
    void aBadMessageIsNotSaidToBeDelivered(String action) {
        String topic = kafka.newTopic(1);
        kafka.send(topic, 0, List.of("oops", "{\"id\": 1}"));
        List<String> delivered = new CopyOnWriteArrayList<>();
        Machine node = node("");
        node.onError = action;

        node.start(node.pipeline("", topic + "@kafka", insert("t", "stream")), new RunListener() {
            @Override
            public void delivered(String resource) {
                delivered.add(resource);
            }
        });
        eventually(() -> kafka.committed(group) == 2);
        node.stop();

        assertThat(delivered).hasSize(1);
    }

    @Test
    void aMessageThatTheTableRefusesLosesNoneOfItsNeighbours() {
        String topic = kafka.newTopic(1);
        send(topic, 0, 5);
        database.execute(
                "create table strict (id int check (id <> 3))", "create table lenient (id int check (id <> 7))");
        Machine node = node("");
        String lenient = insert("lenient", "batch").replace("}}", ", max-rejected-records: 10}}");
        node.start(node.pipeline(SOON, topic + "@kafka", insert("strict", "batch"), lenient));
        eventually(() -> kafka.committed(group) == 5);
        send(topic, 0, 5);
        eventually(() -> kafka.committed(group) == 10);
        node.stop();
        assertThat(database.rows("select id from lenient where id >= 3 order by id"))
                .containsSubsequence("5", "6", "8", "9")
                .doesNotContain("3", "7");
        assertThat(node.parked()).hasSize(2);

        database.execute(
                "alter table strict drop constraint strict_id_check",
                "alter table lenient drop constraint lenient_id_check");
        assertThat(node.site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertEachIdOnce("strict");
        assertEachIdOnce("lenient");
    }
}
