package dev.sluice.runner.pipelinetest.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/** The only member that a group ever has, which gets all the messages at its first poll. */
final class SoleSubscription implements Subscription {
    private final String connection;
    private final Map<String, List<Message>> unread;

    SoleSubscription(String connection, Map<String, List<Message>> topics) {
        this.connection = connection;
        this.unread = new LinkedHashMap<>(topics);
    }

    @Override
    public Fetch poll(Predicate<Message> standsAlone) {
        List<Parcel> parcels = new ArrayList<>();
        unread.forEach((topic, messages) -> {
            int start = 0;
            for (int end = 1; end <= messages.size(); end++) {
                if (end == messages.size()
                        || standsAlone.test(messages.get(end - 1))
                        || standsAlone.test(messages.get(end))) {
                    Span span = new Span(
                            new Sequence(
                                    connection,
                                    UUID.nameUUIDFromBytes(topic.getBytes(UTF_8))
                                            .toString()),
                            start,
                            end);
                    parcels.add(new Parcel(topic, 0, messages.subList(start, end), new Uncontested(span)));
                    start = end;
                }
            }
        });
        unread.clear();
        return new Fetch(parcels, false);
    }

    @Override
    public void acknowledge() {
        // No later run will ask where this one ended.
    }

    @Override
    public void close() {
        unread.clear();
    }

    /** No other node or earlier run can have loaded any of it. */
    private record Uncontested(Span span) implements Hold {
        @Override
        public boolean goesAlone() {
            return false;
        }

        @Override
        public boolean isWithdrawn() {
            return false;
        }

        @Override
        public void giveBack(Map<Sequence, Long> marks) {
            throw new IllegalStateException("A scratch target already has a part of " + span);
        }

        @Override
        public boolean confirm() {
            return true;
        }

        @Override
        public void setAside() {}

        @Override
        public void finish() {}
    }
}
