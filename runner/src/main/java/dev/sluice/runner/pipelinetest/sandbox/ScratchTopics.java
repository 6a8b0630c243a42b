package dev.sluice.runner.pipelinetest.sandbox;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Publisher;
import dev.sluice.connections.topic.Snapshot;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.topic.Topic;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Topics in memory, each with one partition. */
final class ScratchTopics implements TopicConnection {
    private final String name;
    private final Map<String, List<Message>> topics = new TreeMap<>(NaturalOrder::compare);

    ScratchTopics(String name) {
        this.name = name;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Topic resolve(String path) {
        return new Topic(this, path, name);
    }

    @Override
    public synchronized List<Match> select(Glob glob) {
        return topics.keySet().stream()
                .flatMap(topic -> glob.matchFile(topic).map(groups -> new Match(resolve(topic), groups)).stream())
                .toList();
    }

    @Override
    public synchronized boolean has(String topic) {
        return topics.containsKey(topic);
    }

    @Override
    public Snapshot snapshot(String topic, Cancellation cancellation) {
        List<Message> messages = messagesOf(topic);
        return reading -> new Pass(messages.iterator());
    }

    @Override
    public synchronized Subscription subscribe(Subscription.Request request) {
        Map<String, List<Message>> followed = new LinkedHashMap<>();
        for (String topic : topics.keySet()) {
            if (request.topics().stream().anyMatch(glob -> glob.matchFile(topic).isPresent())) {
                followed.put(topic, messagesOf(topic));
            }
        }
        return new SoleSubscription(name, followed);
    }

    @Override
    public Publisher publisher(Cancellation cancellation) {
        return new Appender();
    }

    @Override
    public Transaction begin(WriteContext context) {
        throw new InvalidException("The connection " + name + " holds topics, to which only transfer writes.");
    }

    @Override
    public Removal removal() {
        throw new InvalidException("The connection " + name + " holds topics, which Sluice neither drops nor empties.");
    }

    @Override
    public synchronized void close() {
        topics.clear();
    }

    private synchronized List<Message> messagesOf(String topic) {
        if (!has(topic)) {
            throw new DataException("There is no topic " + topic + "@" + name + ". Give it to the test.");
        }
        return List.copyOf(requireNonNull(topics.get(topic)));
    }

    private synchronized void append(String topic, byte @Nullable [] key, byte[] value) {
        List<Message> messages = topics.computeIfAbsent(topic, missing -> new ArrayList<>());
        messages.add(new Message(messages.size(), key, value.clone()));
    }

    private record Pass(Iterator<Message> messages) implements Snapshot.Pass {
        @Override
        public @Nullable Message next() {
            return messages.hasNext() ? messages.next() : null;
        }

        @Override
        public void close() {
            // It holds nothing.
        }
    }

    /** A message is in its topic as soon as it is sent. */
    private final class Appender implements Publisher {
        @Override
        public void send(String topic, byte @Nullable [] key, byte[] value) {
            append(topic, key, value);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
