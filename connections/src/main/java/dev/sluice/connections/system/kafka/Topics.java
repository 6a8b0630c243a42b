package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** Some topics as the brokers described them at one moment, by name. */
record Topics(Map<String, TopicDescription> byName) {

    static final Topics NONE = new Topics(Map.of());

    boolean isEmpty() {
        return byName.isEmpty();
    }

    Set<String> names() {
        return byName.keySet();
    }

    String idOf(String name) {
        return requireNonNull(byName.get(name)).topicId().toString();
    }

    boolean has(TopicPartition partition) {
        TopicDescription topic = byName.get(partition.topic());
        return topic != null && partition.partition() < topic.partitions().size();
    }

    /** Whether both have the same topic under that name, rather than two namesakes. */
    boolean shares(String name, Topics other) {
        return names().contains(name)
                && other.names().contains(name)
                && idOf(name).equals(other.idOf(name));
    }

    Topics only(Set<String> names) {
        Map<String, TopicDescription> some = new HashMap<>(byName);
        some.keySet().retainAll(names);
        return new Topics(some);
    }

    /** The names of those that have been deleted, whether or not they were made anew. */
    List<String> missingFrom(Topics later) {
        return names().stream().filter(name -> !shares(name, later)).sorted().toList();
    }
}
