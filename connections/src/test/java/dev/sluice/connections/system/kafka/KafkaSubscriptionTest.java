package dev.sluice.connections.system.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.testing.TestKafka;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.uri.Glob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A member whose topics change while it is busy with something else. */
class KafkaSubscriptionTest {
    private final TestKafka kafka = TestKafka.shared();
    private final String group = kafka.newName();
    private final String topic = kafka.newName();
    private final List<String> read = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<Integer> partitionsInDoubt = new HashSet<>();

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void anAnswerThatWasUnderWayDoesNotPassForTheStartOfTheNewTopic(String protocol) {
        kafka.createTopic(topic, 1);
        try (Cluster cluster = cluster(protocol);
                Subscription member = subscribe(cluster, Duration.ZERO, topic)) {
            // Its next fetch now waits at the broker, and is answered with these.
            pollUntil(
                    member,
                    () -> kafka.hasCommitted(group)
                            && !member.poll(message -> false).more());
            kafka.send(topic, 0, List.of("old 0", "old 1"));

            remake(1, "new 0", "new 1", "new 2");
            pollUntil(member, () -> read.contains("new 2"));
        }

        assertThat(read).containsExactly("new 0", "new 1", "new 2");
    }

    @ParameterizedTest
    @CsvSource({"classic, 0s", "classic, 1h", "consumer, 0s"})
    void aTopicThatIsMadeAnewMayHaveFewerPartitions(String protocol, String lookInterval) {
        kafka.send(kafka.createTopic(topic, 3), 0, List.of("old 0", "old 1"));
        try (Cluster cluster = cluster(protocol);
                Subscription member = subscribe(cluster, Duration.parse("PT" + lookInterval), topic)) {
            pollUntil(member, () -> read.size() == 2);

            remake(1, "new 0");
            pollUntil(member, () -> read.size() == 3);
        }

        assertThat(read).containsExactly("old 0", "old 1", "new 0");
        assertThat(warnings).singleElement().asString().contains(topic + " was deleted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void anOffsetThatCanNoLongerBeCommittedIsNoOutage(String protocol) {
        kafka.send(kafka.createTopic(topic, 1), 0, List.of("old 0"));
        try (Cluster cluster = cluster(protocol);
                Subscription member = subscribe(cluster, Duration.ofHours(1), topic)) {
            pollUntil(member, () -> read.size() == 1);

            kafka.deleteTopic(topic);
            pollUntil(member, () -> warnings.size() == 2);
        }

        assertThat(warnings.get(0)).contains(topic + " was deleted");
        assertThat(warnings.get(1)).contains("No topic");
    }

    @Test
    void theOtherTopicsOfAWildcardGoOnWhereTheyWere() {
        String other = kafka.createTopic(topic + ".other", 1);
        kafka.createTopic(topic, 1);
        kafka.send(other, 0, List.of("other 0"));
        try (Cluster cluster = cluster("classic");
                Subscription member = subscribe(cluster, Duration.ZERO, topic + "*")) {
            pollUntil(member, () -> read.size() == 1);

            remake(1, "new 0");
            kafka.send(other, 0, List.of("other 1"));
            pollUntil(member, () -> read.containsAll(List.of("new 0", "other 1")));
        }

        assertThat(read).containsExactlyInAnyOrder("other 0", "other 1", "new 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void aPartitionWaitsAloneWhileItIsInDoubtWhatIsParked(String protocol) {
        kafka.send(kafka.createTopic(topic, 2), 0, List.of("waits"));
        kafka.send(topic, 1, List.of("goes on"));
        partitionsInDoubt.add(0);
        try (Cluster cluster = cluster(protocol);
                Subscription member = subscribe(cluster, Duration.ofHours(1), topic)) {
            pollUntil(member, () -> kafka.committed(group) == 1);
            assertThat(read).containsExactly("goes on");

            partitionsInDoubt.clear();
            pollUntil(member, () -> read.size() == 2);
        }

        assertThat(read).containsExactly("goes on", "waits");
    }

    @Test
    void whatIsHeldOfTopicsThatAreDeletedTogetherStaysHeld() {
        String other = kafka.createTopic(topic + ".other", 1);
        kafka.createTopic(topic, 1);
        kafka.send(other, 0, List.of("held"));
        List<Subscription.Parcel> held = new ArrayList<>();
        try (Cluster cluster = cluster("classic", Map.of("fetch.max.wait.ms", "5000"));
                Subscription member = subscribe(cluster, Duration.ofHours(1), topic + "*")) {
            await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(() -> {
                Subscription.Fetch fetch = member.poll(message -> false);
                held.addAll(fetch.parcels());
                return !held.isEmpty() && !fetch.more();
            });
            // This poll leaves a fetch waiting at the broker, which is answered for one topic alone.
            member.poll(message -> false);
            kafka.send(topic, 0, List.of("under way"));
            kafka.deleteTopic(topic);
            kafka.deleteTopic(other);

            pollUntil(member, () -> !warnings.isEmpty());
        }

        assertThat(held.get(0).hold().isWithdrawn()).isFalse();
        assertThat(warnings).anyMatch(warning -> warning.contains(other + " was deleted"));
    }

    @Test
    void aPartitionThatIsHandedOverInFullFlowIsNotTakenUpAgain() {
        List<String> values = IntStream.range(0, 60).mapToObj(String::valueOf).toList();
        kafka.send(kafka.createTopic(topic, 2), 0, values.subList(0, 30));
        kafka.send(topic, 1, values.subList(30, 60));
        try (Cluster cluster = cluster("consumer", Map.of("max.poll.records", "1"));
                Subscription first = subscribe(cluster, Duration.ofHours(1), topic);
                Subscription second = subscribe(cluster, Duration.ofHours(1), topic)) {
            pollUntil(first, () -> !read.isEmpty());

            pollUntil(first, () -> {
                second.poll(message -> false).parcels().forEach(this::settle);
                return read.size() >= values.size()
                        && !first.poll(message -> false).more();
            });
        }

        assertThat(read).containsExactlyInAnyOrderElementsOf(values);
    }

    @Test
    void aStaticMemberJoinsOnceItsNameIsFree() {
        kafka.send(kafka.createTopic(topic, 1), 0, List.of("before"));
        try (Cluster cluster = cluster("consumer", Map.of("group.instance.id", "one"));
                Subscription successor = subscribe(cluster, Duration.ofHours(1), topic)) {
            try (Subscription predecessor = subscribe(cluster, Duration.ofHours(1), topic)) {
                pollUntil(predecessor, () -> read.size() == 1);
                assertThatThrownBy(() -> pollUntil(successor, () -> false)).isInstanceOf(UnavailableException.class);
            }
            kafka.send(topic, 0, List.of("after"));

            pollUntil(successor, () -> read.size() == 2);
        }

        assertThat(read).containsExactly("before", "after");
    }

    @Test
    void aPartitionThatIsAddedIsFoundWithinSeconds() {
        kafka.send(kafka.createTopic(topic, 1), 0, List.of("first"));
        try (Cluster cluster = cluster("classic");
                Subscription member = subscribe(cluster, Duration.ofHours(1), topic)) {
            pollUntil(member, () -> read.size() == 1);

            kafka.growTopic(topic, 2);
            kafka.send(topic, 1, List.of("added"));
            pollUntil(member, () -> read.size() == 2);
        }

        assertThat(read).containsExactly("first", "added");
    }

    private Optional<List<Span>> parked(Sequence sequence, long from) {
        boolean inDoubt =
                partitionsInDoubt.stream().anyMatch(number -> sequence.id().endsWith(":" + number));
        return inDoubt ? Optional.empty() : Optional.of(List.of());
    }

    private Cluster cluster(String protocol) {
        return cluster(protocol, Map.of());
    }

    private Cluster cluster(String protocol, Map<String, String> more) {
        Map<String, String> natives = new HashMap<>(more);
        natives.putAll(Map.of("group.protocol", protocol, "retry.backoff.ms", "10"));
        String brokers = kafka.uri().substring("kafka://".length());
        return new Cluster(new ClientSettings("kafka", brokers, Duration.ofSeconds(10), natives));
    }

    private Subscription subscribe(Cluster cluster, Duration lookInterval, String glob) {
        Subscription.Request request = new Subscription.Request(
                group, List.of(Glob.parse(glob)), this::parked, warnings::add, new Cancellation());
        return new KafkaSubscription(cluster, request, lookInterval);
    }

    private void remake(int partitions, String... values) {
        kafka.deleteTopic(topic);
        kafka.send(kafka.createTopic(topic, partitions), 0, List.of(values));
    }

    private void pollUntil(Subscription member, BooleanSupplier done) {
        await().atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    member.poll(message -> false).parcels().forEach(this::settle);
                    return done.getAsBoolean();
                });
    }

    private void settle(Subscription.Parcel parcel) {
        parcel.messages().forEach(message -> read.add(new String(message.value(), UTF_8)));
        parcel.hold().finish();
    }
}
