package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One consumer, from when it joins its group until it leaves. It chooses where each partition is read from. */
final class Member implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Member.class);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Cluster cluster;
    private final ClientSettings settings;
    private final Subscription.Request request;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Share share;

    /**
     * What one poll of the consumer brought.
     *
     * @param outOfRange the positions that their partitions do not hold
     * @param revoked the partitions that the group took away
     */
    record Answer(
            ConsumerRecords<byte[], byte[]> records,
            Map<TopicPartition, Long> outOfRange,
            Set<TopicPartition> revoked) {

        Set<String> topics() {
            return Stream.of(records.nextOffsets().keySet(), outOfRange.keySet(), revoked)
                    .flatMap(Set::stream)
                    .map(TopicPartition::topic)
                    .collect(Collectors.toSet());
        }
    }

    Member(Cluster cluster, Subscription.Request request) {
        this.cluster = cluster;
        this.settings = cluster.settings();
        this.request = request;
        this.consumer = cluster.newConsumer(settings.forMember(request.group()));
        this.share = new Share(consumer);
    }

    void subscribe(Set<String> topics) {
        if (!topics.equals(consumer.subscription())) {
            consumer.subscribe(topics, share);
        }
    }

    boolean hasNewcomers() {
        return !share.newcomers().isEmpty();
    }

    /**
     * Two kinds must wait: one of which it is in doubt what is parked, and one that is not among the {@code topics},
     * which was assigned by outdated knowledge and will be taken away again.
     */
    void adoptNewcomers(Topics topics, Topics firstSeen) {
        Set<TopicPartition> newcomers = share.newcomers();
        newcomers.removeIf(partition -> !topics.has(partition));
        if (newcomers.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(newcomers);
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.beginningOffsets(newcomers));
        if (settings.startsAtTheEnd()) {
            // All that a later topic or partition holds came after the stream had started, and so is not passed over.
            starts.putAll(consumer.endOffsets(newcomers.stream()
                    .filter(partition -> firstSeen.has(partition) && firstSeen.shares(partition.topic(), topics))
                    .toList()));
        }
        for (TopicPartition partition : newcomers) {
            String id = topics.idOf(partition.topic());
            Checkpoint start = Optional.ofNullable(committed.get(partition))
                    .map(known -> Checkpoint.parse(known.offset(), known.metadata()))
                    .filter(known -> known.isOf(id))
                    .map(known -> new Checkpoint(id, known.offset(), known.settledAhead()))
                    .orElseGet(() -> Checkpoint.at(id, requireNonNull(starts.get(partition))));
            OwnedPartition state = new OwnedPartition(
                    request.group(),
                    partition.topic(),
                    partition.partition(),
                    start,
                    share::commitIfPossible,
                    this::isInGroup);
            request.parking().spansOf(state.sequence(), start.offset()).ifPresent(parked -> {
                parked.forEach(state::settle);
                share.adopt(partition, state);
            });
        }
    }

    /** The answer must be accepted or put back, unless the member leaves, as it must after a failure. */
    Answer ask() {
        share.seek();
        try {
            return new Answer(consumer.poll(POLL), Map.of(), share.revoked());
        } catch (OffsetOutOfRangeException lost) {
            return new Answer(ConsumerRecords.empty(), lost.offsetOutOfRangePartitions(), share.revoked());
        }
    }

    Subscription.Fetch accept(Answer answer, Predicate<Message> standsAlone) {
        share.releaseRevoked();
        answer.outOfRange().forEach(this::recover);
        List<Subscription.Parcel> parcels = new ArrayList<>();
        answer.records().nextOffsets().forEach((partition, position) -> {
            List<Message> messages = answer.records().records(partition).stream()
                    .map(record -> new Message(record.offset(), record.key(), record.value()))
                    .toList();
            share.find(partition)
                    .ifPresent(state -> parcels.addAll(state.take(messages, position.offset(), standsAlone)));
        });
        boolean changing =
                !share.hasJoined() || hasNewcomers() || !answer.outOfRange().isEmpty();
        return new Subscription.Fetch(parcels, changing || share.isBehind());
    }

    void putBack(Answer answer) {
        share.releaseRevoked();
        for (TopicPartition partition : answer.records().nextOffsets().keySet()) {
            share.find(partition).ifPresent(OwnedPartition::rewind);
        }
    }

    void commit() {
        share.commit(settings.timeOut());
    }

    boolean commitIfPossible() {
        return share.commitIfPossible();
    }

    /** The only call that another thread may make. */
    void wakeUp() {
        consumer.wakeup();
    }

    /** A member with a {@code group.instance.id} leaves too, or its successor would get the same partitions. */
    void leaveBehind(List<String> deletedTopics) {
        share.disown(deletedTopics);
        close(GroupMembershipOperation.LEAVE_GROUP);
    }

    @Override
    public void close() {
        close(GroupMembershipOperation.DEFAULT);
    }

    /** False when in doubt. Under the classic protocol, a consumer that is out of its group refuses to commit by itself. */
    private boolean isInGroup() {
        try {
            return settings.hasClassicGroups()
                    || cluster.membersOf(request.group(), request.cancellation())
                            .contains(consumer.groupMetadata().memberId());
        } catch (UnavailableException failure) {
            LOG.debug("The group's members are not known.", failure);
            return false;
        }
    }

    private void recover(TopicPartition partition, long position) {
        long first =
                requireNonNull(consumer.beginningOffsets(List.of(partition)).get(partition));
        String place = "Partition " + partition.partition() + " of " + partition.topic();
        if (position >= first) {
            throw new InvalidException(place + " no longer reaches the offset " + position + " of the group "
                    + request.group() + ", so the brokers have lost messages. New ones would pass for those that were"
                    + " loaded at their offsets. Give the step a new group-id.");
        }
        request.warn(place + " has deleted its offsets " + position + " to " + (first - 1) + " before the group "
                + request.group() + " read them. It goes on from " + first
                + ". Keep messages for longer if they matter.");
        share.find(partition).ifPresent(state -> state.moveTo(first));
    }

    private void close(GroupMembershipOperation membership) {
        share.giveUpAll();
        try {
            consumer.close(CloseOptions.timeout(Share.BRIEFLY).withGroupMembershipOperation(membership));
        } catch (KafkaException failure) {
            LOG.debug("The group is left to notice that this member is gone.", failure);
        }
    }
}
