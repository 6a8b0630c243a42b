package dev.sluice.connections.system.kafka;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.uri.Glob;
import java.time.Duration;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The clients of one connection, and what can be asked of the cluster as a whole. It is safe for many threads. */
final class Cluster implements AutoCloseable {

    private final ClientSettings settings;
    private final Failures failures;
    private final Admin admin;
    private final Deque<Producer<byte[], byte[]>> idleProducers = new ConcurrentLinkedDeque<>();

    Cluster(ClientSettings settings) {
        this.settings = settings;
        this.failures = new Failures(settings);
        this.admin = failures.make(() -> Admin.create(settings.forAdmin()));
    }

    ClientSettings settings() {
        return settings;
    }

    Failures failures() {
        return failures;
    }

    int countBrokers() {
        return await("reach the brokers", admin.describeCluster().nodes(), new Cancellation())
                .size();
    }

    /** The topics that match, by name. Only a wildcard needs the list of them all. */
    Map<String, TopicDescription> find(List<Glob> globs, Cancellation cancellation) {
        Set<String> names = new HashSet<>();
        globs.stream().filter(glob -> !glob.hasWildcards()).forEach(glob -> names.add(glob.fixedStart()));
        if (globs.stream().anyMatch(Glob::hasWildcards)) {
            await("list the topics", admin.listTopics().names(), cancellation).stream()
                    .filter(name ->
                            globs.stream().anyMatch(glob -> glob.matchFile(name).isPresent()))
                    .forEach(names::add);
        }
        return describe(names, cancellation);
    }

    Optional<TopicDescription> describe(String topic, Cancellation cancellation) {
        return Optional.ofNullable(describe(Set.of(topic), cancellation).get(topic));
    }

    /** Their ids. */
    List<String> membersOf(String group, Cancellation cancellation) {
        return await(
                        "look at the group " + group,
                        admin.describeConsumerGroups(List.of(group)).all(),
                        cancellation)
                .values()
                .stream()
                .flatMap(description -> description.members().stream())
                .map(MemberDescription::consumerId)
                .toList();
    }

    /** A new topic gets the brokers' default numbers of partitions and replicas. */
    void createIfMissing(String topic, Cancellation cancellation) {
        if (describe(topic, cancellation).isEmpty()) {
            NewTopic wanted = new NewTopic(topic, Optional.empty(), Optional.empty());
            awaitUnless(
                    TopicExistsException.class::isInstance,
                    "create the topic " + topic,
                    admin.createTopics(List.of(wanted)).all(),
                    cancellation);
        }
    }

    KafkaConsumer<byte[], byte[]> newConsumer(Map<String, Object> properties) {
        return failures.make(
                () -> new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** One that nobody else is using, so that a failure of one write is not another's. */
    Producer<byte[], byte[]> borrowProducer() {
        Producer<byte[], byte[]> idle = idleProducers.poll();
        return idle != null
                ? idle
                : failures.make(() -> new KafkaProducer<>(
                        settings.forProducer(), new ByteArraySerializer(), new ByteArraySerializer()));
    }

    void giveBack(Producer<byte[], byte[]> producer) {
        idleProducers.push(producer);
    }

    @Override
    public void close() {
        idleProducers.forEach(producer -> producer.close(Duration.ZERO));
        admin.close(Duration.ZERO);
    }

    /** Those that exist. */
    Map<String, TopicDescription> describe(Set<String> names, Cancellation cancellation) {
        Predicate<Throwable> missing =
                cause -> cause instanceof UnknownTopicOrPartitionException || cause instanceof InvalidTopicException;
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(names)
                .topicNameValues()
                .forEach((name, answer) -> awaitUnless(missing, "look at the topic " + name, answer, cancellation)
                        .ifPresent(description -> found.put(name, description)));
        return found;
    }

    private <T> T await(String doing, KafkaFuture<T> answer, Cancellation cancellation) {
        return awaitUnless(cause -> false, doing, answer, cancellation).orElseThrow();
    }

    /** Empty after a failure that is {@code harmless}. The client itself ends the wait at its time limit. */
    private <T> Optional<T> awaitUnless(
            Predicate<Throwable> harmless, String doing, KafkaFuture<T> answer, Cancellation cancellation) {
        CompletableFuture<Optional<T>> outcome = new CompletableFuture<>();
        answer.toCompletionStage().whenComplete((value, failure) -> {
            if (failure == null) {
                outcome.complete(Optional.ofNullable(value));
            } else {
                outcome.completeExceptionally(failure);
            }
        });
        try (Cancellation.Hook unused = cancellation.onCancel(() -> outcome.cancel(false))) {
            return outcome.join();
        } catch (CompletionException wrapped) {
            Throwable failure = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
            if (harmless.test(failure)) {
                return Optional.empty();
            }
            throw failures.explain(doing, failure);
        }
    }
}
