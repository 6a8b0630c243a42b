package dev.sluice.connections.system.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import dev.sluice.connections.uri.Glob;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows the topics that match, as they come and go.
 *
 * <p>A consumer goes by names. When a topic is made anew it carries over its positions, its partitions and the answers
 * that were under way. So no {@link Member} outlives one of its topics, and its answers count only if their topics are
 * still the same afterwards.
 */
final class KafkaSubscription implements Subscription {

    /** A consumer is silent about an outage, so this look for new topics is also how one shows. */
    static final Duration LOOK_INTERVAL = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Subscription.Request request;
    private final Duration lookInterval;
    private @Nullable Member member;
    private Topics topics = Topics.NONE;
    private long lookedAt;

    /** Null before the first look. */
    private @Nullable Topics firstSeen;

    private boolean warnedOfNoTopic;

    KafkaSubscription(Cluster cluster, Subscription.Request request, Duration lookInterval) {
        this.cluster = cluster;
        this.request = request;
        this.lookInterval = lookInterval;
    }

    @Override
    public Fetch poll(Predicate<Message> standsAlone) {
        if (member == null) {
            member = new Member(cluster, request);
        }
        Member reader = member;
        try (Cancellation.Hook unused = request.cancellation().onCancel(reader::wakeUp)) {
            return cluster.failures().call("read for the group " + request.group(), () -> fetch(reader, standsAlone));
        }
    }

    @Override
    public void acknowledge() {
        if (member != null) {
            member.commitIfPossible();
        }
    }

    @Override
    public void close() {
        if (member != null) {
            member.close();
        }
    }

    private Fetch fetch(Member reader, Predicate<Message> standsAlone) {
        // A commit for a deleted topic is never taken, and that must not pass for an outage.
        if (isLookDue() || reader.hasNewcomers() || !reader.commitIfPossible()) {
            Topics found = new Topics(cluster.find(request.topics(), request.cancellation()));
            List<String> deleted = topics.missingFrom(found);
            if (!deleted.isEmpty()) {
                return leave(reader, deleted);
            }
            follow(reader, found);
        }
        if (topics.isEmpty()) {
            return new Fetch(List.of(), false);
        }
        reader.commit();
        reader.adoptNewcomers(topics, requireNonNull(firstSeen));
        return read(reader, standsAlone);
    }

    private Fetch read(Member reader, Predicate<Message> standsAlone) {
        Member.Answer answer = ask(reader);
        List<String> deleted;
        try {
            // Leaving gives up what is held of the others, so none of those may be deleted too.
            deleted = deletedAmong(answer.topics()).isEmpty() ? List.of() : deletedAmong(topics.names());
        } catch (RuntimeException failure) {
            reader.putBack(answer);
            throw failure;
        }
        return deleted.isEmpty() ? reader.accept(answer, standsAlone) : leave(reader, deleted);
    }

    /** Some refusals, as of a right or of an instance id that is still in use, silence a consumer for good. */
    private Member.Answer ask(Member reader) {
        try {
            return reader.ask();
        } catch (RuntimeException failure) {
            startOver();
            reader.close();
            throw failure;
        }
    }

    private boolean isLookDue() {
        return topics.isEmpty() || System.nanoTime() - lookedAt > lookInterval.toNanos();
    }

    private void follow(Member reader, Topics found) {
        reader.subscribe(found.names());
        if (found.isEmpty() && !warnedOfNoTopic) {
            String written = request.topics().stream().map(Glob::toString).collect(joining(" or "));
            request.warn("No topic of " + cluster.settings().connection() + " matches " + written + " yet.");
        }
        warnedOfNoTopic = found.isEmpty();
        if (firstSeen == null) {
            firstSeen = found;
        }
        topics = found;
        lookedAt = System.nanoTime();
    }

    private List<String> deletedAmong(Set<String> names) {
        return topics.only(names).missingFrom(new Topics(cluster.describe(names, request.cancellation())));
    }

    /** The next poll joins as a new member. */
    private void startOver() {
        member = null;
        topics = Topics.NONE;
    }

    private Fetch leave(Member reader, List<String> deleted) {
        startOver();
        reader.leaveBehind(deleted);
        for (String name : deleted) {
            request.warn("The topic " + name + " was deleted, and with it any messages that the group "
                    + request.group() + " had not read. A new topic of that name is read from its start.");
        }
        return new Fetch(List.of(), true);
    }
}
