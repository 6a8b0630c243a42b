package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.uri.Glob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A member of a consumer group. */
final class KafkaSubscription implements Subscription {

    private static final Logger LOG = LoggerFactory.getLogger(KafkaSubscription.class);
    private static final Duration POLL = Duration.ofMillis(100);

    /** A consumer is silent about an outage, so this look for new topics is also how one shows. */
    private static final Duration LOOK_INTERVAL = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final String group;
    private final List<Glob> globs;
    private final Consumer<String> warnings;
    private final Cancellation cancellation;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Share share;
    private Map<String, String> topicIds = Map.of();
    private long lookedAt;

    /** The number of partitions that each topic, by its id, had at the first look. Null before that. */
    private @Nullable Map<String, Integer> firstSeen;

    private boolean warnedOfNoTopic;

    KafkaSubscription(
            Cluster cluster, String group, List<Glob> globs, Consumer<String> warnings, Cancellation cancellation) {
        this.cluster = cluster;
        this.group = group;
        this.globs = globs;
        this.warnings = warnings;
        this.cancellation = cancellation;
        this.consumer = cluster.newConsumer(cluster.settings().forMember(group));
        this.share = new Share(consumer);
    }

    @Override
    public Fetch poll(Predicate<Message> standsAlone) {
        try (Cancellation.Hook unused = cancellation.onCancel(consumer::wakeup)) {
            return cluster.failures().call("read for the group " + group, () -> fetch(standsAlone));
        }
    }

    @Override
    public void acknowledge() {
        share.commitIfPossible();
    }

    @Override
    public void close() {
        share.commitIfPossible();
        try {
            consumer.close(CloseOptions.timeout(Share.BRIEFLY));
        } catch (KafkaException failure) {
            LOG.debug("The group is left to notice that this member is gone.", failure);
        }
    }

    private Fetch fetch(Predicate<Message> standsAlone) {
        if (topicIds.isEmpty() || System.nanoTime() - lookedAt > LOOK_INTERVAL.toNanos()) {
            look();
        }
        if (topicIds.isEmpty()) {
            return new Fetch(List.of(), false);
        }
        share.commit(cluster.settings().timeOut());
        adoptNewcomers();
        share.seek();
        ConsumerRecords<byte[], byte[]> records;
        try {
            records = consumer.poll(POLL);
        } catch (NoOffsetForPartitionException newcomer) {
            return new Fetch(List.of(), true);
        } catch (OffsetOutOfRangeException lost) {
            recover(lost.offsetOutOfRangePartitions());
            return new Fetch(List.of(), true);
        }
        dropNamesakes(records.nextOffsets().keySet());
        List<Parcel> parcels = new ArrayList<>();
        records.nextOffsets().forEach((partition, position) -> {
            List<Message> messages = records.records(partition).stream()
                    .map(record -> new Message(record.offset(), record.key(), record.value()))
                    .toList();
            share.find(partition)
                    .ifPresent(state -> parcels.addAll(state.take(messages, position.offset(), standsAlone)));
        });
        return new Fetch(parcels, !share.hasJoined() || !share.newcomers().isEmpty() || share.isBehind());
    }

    /**
     * A consumer goes by names, and carries its position over to a topic that is made anew. Those messages must not pass
     * for the old topic's, or they would be loaded once more as the new one's.
     */
    private void dropNamesakes(Set<TopicPartition> read) {
        Set<String> names = read.stream().map(TopicPartition::topic).collect(Collectors.toSet());
        if (names.isEmpty()) {
            return;
        }
        try {
            Map<String, String> ids = new HashMap<>(topicIds);
            ids.keySet().removeAll(names);
            ids.putAll(idsOf(cluster.describe(names, cancellation)));
            share.keepOnly(ids);
        } catch (RuntimeException failure) {
            read.forEach(partition -> share.find(partition).ifPresent(OwnedPartition::rewind));
            throw failure;
        }
    }

    private void look() {
        Map<String, TopicDescription> topics = cluster.find(globs, cancellation);
        if (firstSeen == null) {
            firstSeen = topics.values().stream()
                    .collect(Collectors.toMap(
                            topic -> topic.topicId().toString(),
                            topic -> topic.partitions().size()));
        }
        Map<String, String> found = idsOf(topics);
        share.keepOnly(found);
        if (!found.keySet().equals(consumer.subscription())) {
            consumer.subscribe(found.keySet(), share);
        }
        if (found.isEmpty() && !warnedOfNoTopic) {
            String written = globs.stream().map(Glob::toString).collect(joining(" or "));
            warnings.accept("No topic of " + cluster.settings().connection() + " matches " + written + " yet.");
        }
        warnedOfNoTopic = found.isEmpty();
        topicIds = found;
        lookedAt = System.nanoTime();
    }

    private void adoptNewcomers() {
        if (share.newcomers().isEmpty()) {
            return;
        }
        look();
        Set<TopicPartition> newcomers = share.newcomers();
        newcomers.removeIf(partition -> !topicIds.containsKey(partition.topic()));
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(newcomers);
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.beginningOffsets(newcomers));
        if (cluster.settings().startsAtTheEnd()) {
            starts.putAll(consumer.endOffsets(
                    newcomers.stream().filter(this::wasThereAtFirst).toList()));
        }
        for (TopicPartition partition : newcomers) {
            String id = requireNonNull(topicIds.get(partition.topic()));
            Checkpoint start = Optional.ofNullable(committed.get(partition))
                    .map(known -> Checkpoint.parse(known.offset(), known.metadata()))
                    .filter(known -> known.isOf(id))
                    .map(known -> new Checkpoint(id, known.offset(), known.settledAhead()))
                    .orElseGet(() -> Checkpoint.at(id, requireNonNull(starts.get(partition))));
            share.adopt(
                    partition,
                    new OwnedPartition(
                            group, partition.topic(), partition.partition(), start, share::commitIfPossible));
        }
    }

    /** All that a later topic or partition holds came after the stream had started, and so is not passed over. */
    private boolean wasThereAtFirst(TopicPartition partition) {
        return partition.partition() < requireNonNull(firstSeen).getOrDefault(topicIds.get(partition.topic()), 0);
    }

    private static Map<String, String> idsOf(Map<String, TopicDescription> topics) {
        return topics.values().stream()
                .collect(Collectors.toMap(
                        TopicDescription::name, topic -> topic.topicId().toString()));
    }

    /** A topic that was made anew is let go of by the look, and then adopted as new. */
    private void recover(Map<TopicPartition, Long> positions) {
        look();
        for (Map.Entry<TopicPartition, Long> each : positions.entrySet()) {
            share.find(each.getKey()).ifPresent(state -> recover(each.getKey(), each.getValue(), state));
        }
    }

    private void recover(TopicPartition partition, long position, OwnedPartition state) {
        long first =
                requireNonNull(consumer.beginningOffsets(List.of(partition)).get(partition));
        String place = "Partition " + partition.partition() + " of " + partition.topic();
        if (position >= first) {
            throw new InvalidException(place + " no longer reaches the offset " + position + " of the group " + group
                    + ", so the brokers have lost messages. New ones would pass for those that were loaded at their"
                    + " offsets. Give the step a new group-id.");
        }
        warnings.accept(place + " has deleted its offsets " + position + " to " + (first - 1) + " before the group "
                + group + " read them. It goes on from " + first + ". Keep messages for longer if they matter.");
        state.moveTo(first);
    }
}
