package dev.sluice.connections.system.kafka;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.topic.Publisher;
import dev.sluice.connections.topic.Snapshot;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.topic.Topic;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster as a connection. */
final class KafkaConnection implements TopicConnection {

    private final ClientSettings settings;
    private @Nullable Cluster cluster;

    KafkaConnection(ClientSettings settings) {
        this.settings = settings;
    }

    @Override
    public String name() {
        return settings.connection();
    }

    @Override
    public Topic resolve(String path) {
        return new Topic(this, path, settings.toString());
    }

    @Override
    public List<Match> select(Glob glob) {
        return cluster().find(List.of(glob), new Cancellation()).keySet().stream()
                .sorted(NaturalOrder::compare)
                .map(topic -> new Match(resolve(topic), glob.matchFile(topic).orElseThrow()))
                .toList();
    }

    @Override
    public boolean has(String topic) {
        return cluster().describe(topic, new Cancellation()).isPresent();
    }

    @Override
    public Snapshot snapshot(String topic, Cancellation cancellation) {
        return KafkaSnapshot.of(cluster(), topic, cancellation);
    }

    @Override
    public Subscription subscribe(Subscription.Request request) {
        return new KafkaSubscription(cluster(), request, KafkaSubscription.LOOK_INTERVAL);
    }

    @Override
    public Publisher publisher(Cancellation cancellation) {
        return new KafkaPublisher(cluster(), cancellation);
    }

    @Override
    public String ping() {
        int brokers = cluster().countBrokers();
        return "Kafka with " + brokers + (brokers == 1 ? " broker" : " brokers");
    }

    @Override
    public Transaction begin(WriteContext context) {
        throw new InvalidException("The connection " + name() + " holds topics, to which only transfer writes.");
    }

    @Override
    public Removal removal() {
        throw new InvalidException(
                "The connection " + name() + " holds topics, which Sluice neither drops nor empties.");
    }

    @Override
    public synchronized void close() {
        if (cluster != null) {
            cluster.close();
            cluster = null;
        }
    }

    private synchronized Cluster cluster() {
        if (cluster == null) {
            cluster = new Cluster(settings);
        }
        return cluster;
    }
}
