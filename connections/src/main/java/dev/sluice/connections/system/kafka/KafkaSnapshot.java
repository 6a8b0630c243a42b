package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Snapshot;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A topic up to the ends that its partitions had at one moment. It is read outside any group. */
final class KafkaSnapshot implements Snapshot {

    private static final Duration POLL = Duration.ofMillis(100);

    private final Cluster cluster;
    private final String doing;
    private final List<End> ends;

    private record End(TopicPartition partition, long offset) {}

    private KafkaSnapshot(Cluster cluster, String doing, List<End> ends) {
        this.cluster = cluster;
        this.doing = doing;
        this.ends = ends;
    }

    static Snapshot of(Cluster cluster, String topic, Cancellation cancellation) {
        String doing = "read the topic " + topic;
        TopicDescription description = cluster.describe(topic, cancellation)
                .orElseThrow(() -> new DataException(cluster.failures().sentence(doing, "there is no such topic.")));
        List<TopicPartition> partitions = IntStream.range(
                        0, description.partitions().size())
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
        KafkaConsumer<byte[], byte[]> consumer =
                cluster.newConsumer(cluster.settings().forReader());
        try (Cancellation.Hook unused = cancellation.onCancel(consumer::wakeup)) {
            Map<TopicPartition, Long> offsets = cluster.failures().call(doing, () -> consumer.endOffsets(partitions));
            return new KafkaSnapshot(
                    cluster,
                    doing,
                    partitions.stream()
                            .map(each -> new End(each, requireNonNull(offsets.get(each))))
                            .filter(end -> end.offset() > 0)
                            .toList());
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    @Override
    public Pass open(Cancellation cancellation) {
        return new Reading(cancellation);
    }

    private final class Reading implements Pass {

        private final Cancellation cancellation;
        private final KafkaConsumer<byte[], byte[]> consumer;
        private final Deque<End> unread = new ArrayDeque<>(ends);
        private final Deque<Message> fetched = new ArrayDeque<>();

        Reading(Cancellation cancellation) {
            Map<String, Object> properties = cluster.settings().forReader();
            // A fetch beyond the end of one partition would hold up the first of the next.
            properties.put("fetch.max.wait.ms", "10");
            this.cancellation = cancellation;
            this.consumer = cluster.newConsumer(properties);
        }

        @Override
        public @Nullable Message next() {
            while (fetched.isEmpty() && !unread.isEmpty()) {
                try (Cancellation.Hook unused = cancellation.onCancel(consumer::wakeup)) {
                    if (cluster.failures().call(doing, () -> fetch(unread.element()))) {
                        unread.remove();
                    }
                }
            }
            return fetched.poll();
        }

        @Override
        public void close() {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }

        /** Whether the partition is at its end. The last offsets may hold no message, so the position tells. */
        private boolean fetch(End end) {
            if (!consumer.assignment().contains(end.partition())) {
                consumer.assign(List.of(end.partition()));
            }
            long before = consumer.position(end.partition());
            long deadline = System.nanoTime() + cluster.settings().timeOut().toNanos();
            while (before < end.offset() && consumer.position(end.partition()) == before) {
                if (System.nanoTime() - deadline > 0) {
                    throw cluster.failures().silence(doing);
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() < end.offset()) {
                        fetched.add(new Message(record.offset(), record.key(), record.value()));
                    }
                }
            }
            return consumer.position(end.partition()) >= end.offset();
        }
    }
}
