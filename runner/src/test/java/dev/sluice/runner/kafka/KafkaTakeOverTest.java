package dev.sluice.runner.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.pipeline.Pipeline;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node gets no further than the middle of a window, and another takes over and cuts its messages in another way. */
class KafkaTakeOverTest extends KafkaFixture {
    private static final String FIRST = insert("first", "batch");
    private static final String SECOND = insert("second", "batch");

    private final String topic = kafka.newTopic(1);
    private Machine heir;

    @BeforeEach
    void sendTenMessages() {
        send(topic, 0, 10);
        heir = node("max.poll.records: 3");
    }

    @Test
    void whatIsParkedIsNotReadAgainThoughItsWindowNeverEnds() throws SQLException {
        database.execute("create table first (id int check (id <> 3))");
        Machine aborted = abortAtSecond(FIRST, SECOND);

        takeOver(FIRST, SECOND);

        database.execute("alter table first drop constraint first_id_check");
        assertThat(aborted.site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertEachIdOnce("first");
        assertEachIdOnce("second");
    }

    @Test
    void whatIsParkedIsNotReadAgainThoughTheGroupNeverHeardOfIt() {
        database.execute("create table first (id int check (id <> 3))");
        kafka.send(topic, 0, List.of("oops"));
        Machine node = node("");
        Pipeline pipeline = node.pipeline("window-max-size: 1", topic + "@kafka", FIRST);
        node.start(pipeline);
        eventually(() -> kafka.committed(group) == 11);
        node.stop();
        kafka.moveOffset(group, topic, 0);
        send(topic, 0, 5);

        node.start(pipeline);
        eventually(() -> kafka.committed(group) == 16);
        node.stop();

        assertThat(node.parked()).hasSize(2);
        assertThat(count("first")).isEqualTo(5);
    }

    @Test
    void aNodeThatFreezesAsItParksLeavesThoseMessagesToTheReplay() {
        Machine sleeper = takeOverFromANodeFrozenAt(Gate.afterParking());

        assertThat(heir.parked()).isEmpty();
        database.execute("alter table first drop constraint first_id_check");
        assertThat(sleeper.site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertEachIdOnce("first");
    }

    @Test
    void aNodeThatFreezesJustBeforeItParksLeavesThoseMessagesToTheNextOwner() {
        Machine sleeper = takeOverFromANodeFrozenAt(Gate.beforeParking());

        database.execute("alter table first drop constraint first_id_check");
        assertThat(heir.site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertEachIdOnce("first");
        assertThat(sleeper.parked()).isEmpty();
    }

    @Test
    void theWindowThatHoldsADeletedTopicsMessagesRunsBeforeAnyOthersCanHaveItGivenBack() {
        Machine node = node("");
        node.start(node.pipeline("window-interval: 1h", topic + "@kafka", insert("at_once", "stream"), SECOND));
        eventually(() -> count("at_once") == 10);

        kafka.deleteTopic(topic);

        eventually(() -> count("second") > 0);
        node.stop();
        assertEachIdOnce("second");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void aNodeThatHasLostItsPartitionParksNothing(String protocol) {
        database.execute("create table first (id int check (id < 0))");
        heir = node("group.protocol: " + protocol);
        Machine sleeper = node("max.poll.interval.ms: 1000, group.protocol: " + protocol);
        try (Gate gate = Gate.before("first")) {
            sleeper.start(sleeper.pipeline("window-max-size: 1", topic + "@kafka", FIRST), gate);
            gate.awaitArrival();
            takeOver(FIRST);
        }
        sleeper.stop();

        assertThat(sleeper.parked()).isEmpty();
        assertThat(heir.parked()).isNotEmpty();
    }

    @Test
    void aStagingTableIsFilledAgainForEachCut() throws SQLException {
        String stage = "{operation: insert, arguments: {target-data-uri: staging@pg, target-operation: truncate}}";
        abortAtSecond(stage, SECOND);

        takeOver(stage, SECOND);

        assertEachIdOnce("second");
    }

    @Test
    void aWriteThatIsPassedOverStillHasItsCountAndIsWarnedOf() throws SQLException {
        String ifAny = SECOND.replace("{name:", "{when: 'first.count > 0', name:");
        abortAtSecond(FIRST, ifAny);

        takeOver(FIRST, ifAny);

        assertEachIdOnce("first");
        assertEachIdOnce("second");
        assertThat(heir.warnings).anyMatch(warning -> warning.contains("not loaded again"));
    }

    /** Its window has the messages as two resources. */
    private Machine abortAtSecond(String... steps) throws SQLException {
        database.execute("create table second (id int)");
        Machine node = node("max.poll.records: 5");
        try (java.sql.Connection blocker = database.connect();
                java.sql.Statement statement = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            statement.execute("lock table second");
            node.start(node.pipeline("window-interval: 1h, window-max-size: 2", topic + "@kafka", steps));
            eventually(() ->
                    database.number("select count(*) from pg_locks where relation = 'second'::regclass and not granted")
                            > 0);
            node.abort();
        }
        return node;
    }

    /** The two share a journal, and the table refuses one of the messages. */
    private Machine takeOverFromANodeFrozenAt(Gate gate) {
        database.execute("create table first (id int check (id <> 3))");
        Machine sleeper = node("max.poll.interval.ms: 1000, max.poll.records: 5");
        Stream.of(sleeper, heir).forEach(node -> node.site.setting("journal", "pg"));
        try (gate) {
            sleeper.start(sleeper.pipeline("window-max-size: 1", topic + "@kafka", FIRST), gate);
            gate.awaitArrival();
            takeOver(FIRST);
        }
        sleeper.stop();
        return sleeper;
    }

    private void takeOver(String... steps) {
        heir.start(heir.pipeline("window-max-size: 1", topic + "@kafka", steps));
        eventually(() -> kafka.committed(group) == 10);
        heir.stop();
    }
}
