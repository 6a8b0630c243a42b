package dev.sluice.connections.system.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A partition while this node has it: which of its messages are held, which are settled, and where it must be cut. */
final class OwnedPartition {

    /** The group can be told of only so many messages that are settled while earlier ones wait in a window. */
    private static final int MOST_ALONE_IN_A_WINDOW = Checkpoint.MOST_RANGES / 2;

    private final String topic;
    private final int number;
    private final String topicId;
    private final Sequence sequence;
    private final Commit commit;
    private final BooleanSupplier isMember;
    private final NavigableMap<Long, Held> held = new TreeMap<>();
    private final NavigableMap<Long, Long> settledAhead;

    /** How far targets were found to be loaded, by an earlier owner or by one that has not noticed its loss. */
    private final NavigableSet<Long> marks = new TreeSet<>();

    private long next;
    private long takenAlone;
    private boolean moved = true;
    private boolean deleted;
    private Optional<Checkpoint> committed = Optional.empty();

    /** Sends the group what is {@link #uncommitted}. */
    interface Commit {
        /** Whether the group took it. If not, a later commit has it too. */
        boolean attempt();
    }

    OwnedPartition(String group, String topic, int number, Checkpoint start, Commit commit, BooleanSupplier isMember) {
        this.isMember = isMember;
        this.commit = commit;
        this.topic = topic;
        this.number = number;
        this.topicId = start.topicId();
        this.sequence = new Sequence(readerOf(group, topic), topicId + ":" + number);
        this.settledAhead = new TreeMap<>(start.settledAhead());
        this.next = start.offset();
    }

    Sequence sequence() {
        return sequence;
    }

    /** Where the consumer must go on, if that is not where it is. Asking is taken to move it. */
    OptionalLong takeMove() {
        OptionalLong move = moved ? OptionalLong.of(next) : OptionalLong.empty();
        moved = false;
        return move;
    }

    /** What the consumer has read since the last {@link #take} is to be read again. */
    void rewind() {
        moveTo(next);
    }

    void moveTo(long offset) {
        next = offset;
        moved = true;
    }

    /**
     * Holds the messages that are not settled, in parcels that straddle no mark.
     *
     * @param position behind the messages, and behind any offsets after them that hold none
     */
    List<Subscription.Parcel> take(List<Message> messages, long position, Predicate<Message> standsAlone) {
        List<Subscription.Parcel> parcels = new ArrayList<>();
        List<Message> run = new ArrayList<>();
        for (Message message : messages) {
            boolean settled = isSettled(message.offset());
            boolean alone = !settled && standsAlone.test(message);
            if (settled || alone || (!run.isEmpty() && hasMarkBetween(run.get(0), message))) {
                endRun(run, parcels, false);
            }
            if (!settled) {
                run.add(message);
            }
            if (alone) {
                endRun(run, parcels, ++takenAlone % MOST_ALONE_IN_A_WINDOW == 0);
            }
        }
        endRun(run, parcels, false);
        next = position;
        return parcels;
    }

    /** Its messages are not taken again. */
    void settle(Span span) {
        Map.Entry<Long, Long> before = settledAhead.floorEntry(span.from());
        long from = before != null && before.getValue() >= span.from() ? before.getKey() : span.from();
        Map<Long, Long> touched = settledAhead.subMap(from, true, span.to(), true);
        long to = touched.values().stream().reduce(span.to(), Math::max);
        touched.clear();
        settledAhead.put(from, to);
    }

    /** Its topic is gone, so no node can read again what is held. */
    void markDeleted() {
        deleted = true;
    }

    /** It has gone to another node, which starts from what was committed. */
    void release() {
        withdraw(held);
    }

    /** Empty when the group knows all that there is to know. */
    Optional<Checkpoint> uncommitted() {
        long offset = held.isEmpty() ? next : held.firstKey();
        settledAhead.values().removeIf(to -> to <= offset);
        return Optional.of(new Checkpoint(topicId, offset, new TreeMap<>(settledAhead)))
                .filter(now -> !committed.equals(Optional.of(now)));
    }

    void committed(Checkpoint checkpoint) {
        committed = Optional.of(checkpoint);
    }

    private boolean isSettled(long offset) {
        Map.Entry<Long, Long> range = settledAhead.floorEntry(offset);
        return range != null && offset < range.getValue();
    }

    private boolean hasMarkBetween(Message first, Message last) {
        Long mark = marks.higher(first.offset());
        return mark != null && mark <= last.offset();
    }

    private void endRun(List<Message> run, List<Subscription.Parcel> parcels, boolean endsWindow) {
        if (run.isEmpty()) {
            return;
        }
        Span span =
                new Span(sequence, run.get(0).offset(), run.get(run.size() - 1).offset() + 1);
        Held hold = new Held(span, endsWindow || marks.higher(span.from()) != null);
        held.put(span.from(), hold);
        parcels.add(new Subscription.Parcel(topic, number, List.copyOf(run), hold));
        run.clear();
    }

    private static void withdraw(Map<Long, Held> holds) {
        holds.values().forEach(hold -> hold.withdrawn = true);
        holds.clear();
    }

    /** A name that is too long keeps its start, and ends in a digest of the whole. */
    private static String readerOf(String group, String topic) {
        String name = "kafka/" + group + "/" + topic;
        byte[] bytes = name.getBytes(UTF_8);
        return bytes.length <= 200
                ? name
                : name.substring(0, name.offsetByCodePoints(0, 40)) + "~" + UUID.nameUUIDFromBytes(bytes);
    }

    private final class Held implements Hold {

        private final Span span;
        private final boolean alone;
        private boolean withdrawn;

        Held(Span span, boolean alone) {
            this.span = span;
            this.alone = alone;
        }

        @Override
        public Span span() {
            return span;
        }

        @Override
        public boolean goesAlone() {
            return alone || deleted;
        }

        @Override
        public boolean isWithdrawn() {
            return withdrawn;
        }

        @Override
        public void giveBack(Map<Sequence, Long> found) {
            if (isHeld()) {
                Optional.ofNullable(found.get(sequence)).ifPresent(marks::add);
                withdraw(held.tailMap(span.from(), true));
                moveTo(span.from());
            }
        }

        /** A group takes no commit from a member that has missed a rebalancing, but an empty one takes anybody's. */
        @Override
        public boolean confirm() {
            committed = Optional.empty();
            return !withdrawn && (deleted || (commit.attempt() && isMember.getAsBoolean()));
        }

        @Override
        public void setAside() {
            finish();
            commit.attempt();
        }

        @Override
        public void finish() {
            if (held.remove(span.from(), this)) {
                settle(span);
            }
        }

        private boolean isHeld() {
            return equals(held.get(span.from()));
        }
    }
}
