package dev.sluice.runner.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.engine.Run;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a stream makes of a topic that is not simply a row of JSON messages. */
class KafkaStreamTest extends KafkaFixture {

    private static final String SOON = "window-interval: 100ms";

    @Test
    void tombstonesAndAbortedTransactionsGiveNoRowsAndAreCommitted() {
        String topic = kafka.newTopic(1);
        kafka.send(topic, 0, Arrays.asList("{\"id\": 1}", null));
        kafka.sendInTransaction(topic, "{\"id\": 2}", false);
        kafka.sendInTransaction(topic, "{\"id\": 3}", true);
        kafka.send(topic, 0, Collections.singletonList(null));
        Machine node = node("");
        node.start(node.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> kafka.committed(group) == 7);

        assertThat(database.rows("select id from t order by id")).containsExactly("1", "3");
        assertThat(node.site
                        .sluice("data", "print", "--format", "csv", topic + "@kafka")
                        .out())
                .isEqualTo("id\n1\n3\n");
    }

    @Test
    void textGivesKeysAndValuesAndAWildcardWaitsForItsTopics() {
        String stem = kafka.newName();
        Machine node = node("");
        node.start(node.pipeline(
                SOON,
                "'" + stem + ".*@kafka', media-type: text, group-id: " + stem,
                "{operation: insert, arguments: {target-data-uri: 'log_$1@pg'}}"));
        eventually(() -> node.warnings.stream().anyMatch(warning -> warning.contains("No topic")));
        kafka.send(kafka.createTopic(stem + ".eu", 1), 0, Arrays.asList("007", "é \"a\"\nb", null));
        eventually(() -> kafka.committed(stem) == 3);

        assertThat(database.rows("select key, coalesce(value, 'none') from log_eu"))
                .containsExactly("k|007", "k|é \"a\"\nb", "k|none");
    }

    @Test
    void messagesThatWereDeletedUnreadAreReported() {
        String topic = kafka.newTopic(1);
        send(topic, 0, 3);
        Machine node = node("");
        Pipeline pipeline = node.pipeline(SOON, topic + "@kafka", insert("t", "batch"));
        node.start(pipeline);
        eventually(() -> kafka.committed(group) == 3);
        node.stop();

        kafka.send(topic, 0, List.of("{\"id\": -1}", "{\"id\": -2}"));
        send(topic, 0, 2);
        kafka.deleteBefore(topic, 0, 5);
        node.start(pipeline);
        eventually(() -> kafka.committed(group) == 7);
        assertThat(node.warnings).anyMatch(warning -> warning.contains("deleted its offsets 3 to 4"));

        node.stop();
        assertEachIdOnce("t");
    }

    @ParameterizedTest
    @CsvSource({"earliest, 2", "latest, 8"})
    void aTopicThatIsMadeAnewIsReadFromItsStartWhetherOrNotItReachesTheOldPosition(String start, int messages) {
        String topic = kafka.newTopic(1);
        Machine node = node("auto.offset.reset: " + start);
        try (Gate gate = Gate.before("t")) {
            node.start(node.pipeline("", topic + "@kafka", insert("t", "stream")), gate);
            eventually(() -> kafka.hasCommitted(group));
            send(topic, 0, 3);
            gate.awaitArrival();
            kafka.deleteTopic(topic);
            send(kafka.createTopic(topic, 1), 0, messages);
        }

        eventually(() -> count("t") >= 3 + messages);
        node.stop();

        assertEachIdOnce("t");
    }

    @Test
    void aPartitionThatNoLongerReachesTheGroupsOffsetFailsThePipeline() {
        String topic = kafka.newTopic(1);
        send(topic, 0, 2);
        kafka.moveOffset(group, topic, 5);
        Machine node = node("");

        Run run = node.start(node.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> run.outcome().isDone());

        assertThat(run.outcome().join().error().toString()).contains("no longer reaches the offset 5", "new group-id");
        assertThat(count("t")).isZero();
    }

    @Test
    void whatWaitsInAWindowIsLoadedThoughItsTopicIsDeleted() {
        String topic = kafka.newTopic(1);
        send(topic, 0, 3);
        Machine node = node("");
        node.start(node.pipeline(
                "window-interval: 1h", topic + "@kafka", insert("at_once", "stream"), insert("windowed", "batch")));
        eventually(() -> count("at_once") == 3);

        kafka.deleteTopic(topic);
        send(kafka.createTopic(topic, 1), 0, 2);
        eventually(() -> count("at_once") == 5);
        node.stop();

        assertEachIdOnce("windowed");
        assertThat(node.warnings).anyMatch(warning -> warning.contains(topic + " was deleted"));
    }

    @Test
    void theGapsOfACompactedTopicArePassedOver() {
        String topic = kafka.newCompactedTopic();
        Machine node = node("max.poll.records: 2");
        kafka.send(topic, 0, "a", List.of("{\"id\": 0}"));
        kafka.send(topic, 0, "b", List.of("{\"id\": -1}", "{\"id\": -2}", "{\"id\": 1}"));
        kafka.send(topic, 0, "c", List.of("{\"id\": 2}"));
        eventually(() -> node.site
                .sluice("data", "print", "--format", "csv", topic + "@kafka")
                .out()
                .equals("id\n0\n1\n2\n"));

        node.start(node.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> kafka.committed(group) == 5);

        assertThat(database.rows("select id from t order by id")).containsExactly("0", "1", "2");
        assertThat(node.warnings).isEmpty();
    }

    @Test
    void aGroupMayStartAtTheEndAndSpeakTheNewerProtocol() {
        String topic = kafka.newTopic(1);
        kafka.send(topic, 0, List.of("{\"id\": -1}"));
        Machine node = node("");
        node.site.connection(
                "kafka",
                "{uri: '" + kafka.uri() + "', natives: {auto.offset.reset: latest, group.protocol: consumer}}");
        node.start(node.pipeline(SOON, topic + "@kafka", insert("t", "batch")));
        eventually(() -> kafka.committed(group) == 1);
        send(topic, 0, 3);
        eventually(() -> kafka.committed(group) == 4);

        assertEachIdOnce("t");
    }
}
