package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The partitions that a group has given to this node, and what it commits for them. */
final class Share implements ConsumerRebalanceListener {

    private static final Logger LOG = LoggerFactory.getLogger(Share.class);

    /** A commit that nothing waits for must not hold up a stop, or the group's rebalancing. */
    static final Duration BRIEFLY = Duration.ofSeconds(3);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, OwnedPartition> owned = new HashMap<>();
    /** They are released once it is known that their topics were not deleted. */
    private final Map<TopicPartition, OwnedPartition> revoked = new HashMap<>();

    /** Only the callbacks tell: a partition can stay in the consumer's assignment for a while after it is revoked. */
    private final Set<TopicPartition> newcomers = new HashSet<>();

    private boolean joined;

    Share(KafkaConsumer<byte[], byte[]> consumer) {
        this.consumer = consumer;
    }

    /** Whether the group has answered, though it may have had no partition to give. */
    boolean hasJoined() {
        return joined;
    }

    Optional<OwnedPartition> find(TopicPartition partition) {
        return Optional.ofNullable(owned.get(partition));
    }

    /** Those that are assigned, and wait to be {@linkplain #adopt adopted}. */
    Set<TopicPartition> newcomers() {
        return new HashSet<>(newcomers);
    }

    void adopt(TopicPartition partition, OwnedPartition state) {
        newcomers.remove(partition);
        owned.put(partition, state);
        consumer.resume(List.of(partition));
    }

    Set<TopicPartition> revoked() {
        return Set.copyOf(revoked.keySet());
    }

    void releaseRevoked() {
        revoked.values().forEach(OwnedPartition::release);
        revoked.clear();
    }

    /** What is held of deleted topics stays held, since it cannot be read again. The group is told no more of it. */
    void disown(Collection<String> topics) {
        for (Map<TopicPartition, OwnedPartition> states : List.of(owned, revoked)) {
            states.keySet().stream()
                    .filter(partition -> topics.contains(partition.topic()))
                    .toList()
                    .forEach(partition ->
                            requireNonNull(states.remove(partition)).markDeleted());
        }
    }

    void giveUpAll() {
        onPartitionsRevoked(List.copyOf(owned.keySet()));
        releaseRevoked();
    }

    void seek() {
        owned.forEach((partition, state) -> state.takeMove().ifPresent(offset -> consumer.seek(partition, offset)));
    }

    /** Whether messages are known to wait, or nothing is known yet. */
    boolean isBehind() {
        return owned.keySet().stream()
                .anyMatch(partition -> consumer.currentLag(partition).orElse(1) > 0);
    }

    /** False when the group is changing, or has dropped this member. */
    boolean commit(Duration patience) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        Map<OwnedPartition, Checkpoint> sent = new HashMap<>();
        owned.forEach((partition, state) -> state.uncommitted().ifPresent(checkpoint -> {
            offsets.put(partition, new OffsetAndMetadata(checkpoint.offset(), checkpoint.metadata()));
            sent.put(state, checkpoint);
        }));
        if (offsets.isEmpty()) {
            return true;
        }
        try {
            consumer.commitSync(offsets, patience);
            sent.forEach(OwnedPartition::committed);
            return true;
        } catch (RebalanceInProgressException | CommitFailedException regrouping) {
            LOG.debug("The next poll tells which partitions are left to commit.", regrouping);
            return false;
        }
    }

    /** What is not committed is read again, which the marks of a table make harmless. */
    boolean commitIfPossible() {
        try {
            return commit(BRIEFLY);
        } catch (KafkaException failure) {
            LOG.debug("The offsets could not be committed.", failure);
            return false;
        }
    }

    /** Nothing is read of a partition before it is known what is settled in it. */
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
        newcomers.addAll(partitions);
        consumer.pause(partitions);
        // One with no position would fail each poll, and so hold up the others while it waits.
        partitions.forEach(partition -> consumer.seek(partition, 0));
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        commitIfPossible();
        revoke(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        joined = false;
        revoke(partitions);
    }

    private void revoke(Collection<TopicPartition> partitions) {
        for (TopicPartition partition : partitions) {
            newcomers.remove(partition);
            Optional.ofNullable(owned.remove(partition)).ifPresent(state -> revoked.put(partition, state));
        }
    }
}
