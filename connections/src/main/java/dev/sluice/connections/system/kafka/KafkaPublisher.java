package dev.sluice.connections.system.kafka;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.topic.Publisher;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** One write's use of a producer. One that has met a failure is closed, so that it sends nothing late. */
final class KafkaPublisher implements Publisher {

    private final Cluster cluster;
    private final Cancellation cancellation;
    private final Producer<byte[], byte[]> producer;
    private final Set<String> knownTopics = new HashSet<>();
    private final AtomicReference<@Nullable SluiceException> firstFailure = new AtomicReference<>();
    private boolean flushed = true;

    KafkaPublisher(Cluster cluster, Cancellation cancellation) {
        this.cluster = cluster;
        this.cancellation = cancellation;
        this.producer = cluster.borrowProducer();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of its outcome.
    public void send(String topic, byte @Nullable [] key, byte[] value) {
        throwIfFailed();
        if (knownTopics.add(topic)) {
            cluster.createIfMissing(topic, cancellation);
        }
        flushed = false;
        cluster.failures()
                .call(
                        "send messages",
                        () -> producer.send(
                                new ProducerRecord<>(topic, key, value), (sent, failure) -> note(topic, failure)));
    }

    @Override
    public void flush() {
        try (Cancellation.Hook unused = cancellation.onCancel(() -> producer.close(Duration.ZERO))) {
            producer.flush();
        }
        throwIfFailed();
        flushed = true;
    }

    @Override
    public void close() {
        if (flushed && !cancellation.isCancelled()) {
            cluster.giveBack(producer);
        } else {
            producer.close(Duration.ZERO);
        }
    }

    /** The messages beside one that is refused fail too, with no kind. Taken for an outage, they would be sent for ever. */
    private void note(String topic, @Nullable Exception failure) {
        if (failure != null) {
            SluiceException next = cluster.failures().explain("send to the topic " + topic, failure);
            firstFailure.updateAndGet(
                    first -> first == null || (next instanceof DataException && !(first instanceof DataException))
                            ? next
                            : first);
        }
    }

    private void throwIfFailed() {
        cancellation.check();
        SluiceException failure = firstFailure.get();
        if (failure != null) {
            throw failure;
        }
    }
}
