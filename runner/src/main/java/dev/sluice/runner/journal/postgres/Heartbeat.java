package dev.sluice.runner.journal.postgres;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.thread.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Renews this node's claims, and deletes those of others that have run out. It starts with the first claim. */
final class Heartbeat implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);

    /** A claim that has run out, and that nobody has deleted, is as good as ever. A slow disk must not cost a lease, so the commit does not wait for it. */
    private static final String RENEW = """
            with renewal as (select now() + ? * interval '1 millisecond' as until,
                set_config('synchronous_commit', 'off', true)),
            alive as (insert into node select ?, until from renewal
                on conflict (id) do update set expires = excluded.expires)
            update claim set expires = until from renewal where id = any (string_to_array(?, ',')) returning id""";

    /** A claim under which a write is going on is locked, and is left for the next beat. */
    private static final String REAP = """
            with lapsed as (delete from claim
                where id in (select id from claim where expires < now() for update skip locked) returning lane),
            counted as (insert into replay_term select distinct lane, 1 from lapsed where lane like '%/replay'
                on conflict (lane) do update set term = replay_term.term + 1),
            forgotten as (delete from node
                where id in (select id from node where expires < now() - interval '1 day' for update skip locked))
            select id, expires::text from node where expires < now() order by node.expires desc limit 100""";

    private final String node;
    private final Sessions sessions;
    private final LeaseTimes times;
    private final Evictions evictions;
    private final Set<Grant> grants = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, Threads.named("sluice-lease"));
    private volatile Set<Evictions.Lapse> lapses = Set.of();
    private volatile Grant.Moment reapFrom = Grant.Moment.after(Duration.ZERO);
    private volatile boolean failing;
    private boolean started;

    Heartbeat(String node, Sessions sessions, LeaseTimes times, Evictions evictions) {
        this.node = node;
        this.sessions = sessions;
        this.times = times;
        this.evictions = evictions;
    }

    synchronized void start() {
        if (!started && !threads.isShutdown()) {
            beat();
            started = true;
            long pulse = times.pulse().toNanos();
            var unusedBeats = threads.scheduleWithFixedDelay(this::tryToBeat, pulse, pulse, TimeUnit.NANOSECONDS);
            // On a thread of its own, since a target that is down must not hold up a renewal.
            var unusedEvictions =
                    threads.scheduleWithFixedDelay(() -> evictions.evict(lapses), 0, pulse, TimeUnit.NANOSECONDS);
        }
    }

    void renew(Grant grant) {
        grants.add(grant);
    }

    void drop(Grant grant) {
        grants.remove(grant);
    }

    @Override
    public synchronized void close() {
        threads.shutdown();
        try (sessions) {
            if (started && !failing) {
                sessions.autoCommit(sql -> sql.update("delete from node where id = ?", node));
            }
        } catch (SluiceException failure) {
            LOG.debug("This node's entry is left to expire.", failure);
        }
        started = false;
    }

    private void tryToBeat() {
        try {
            beat();
            failing = false;
        } catch (RuntimeException | Error failure) {
            // Were it to escape, there would be no further beat.
            LOG.debug("The lease could not be renewed.", failure);
            failing = true;
        }
    }

    private void beat() {
        List<Grant> due = List.copyOf(grants);
        String ids = due.stream().map(Grant::id).collect(joining(","));
        Grant.Moment until = Grant.Moment.after(times.validity());
        Set<String> renewed = Set.copyOf(sessions.autoCommit(
                sql -> sql.list(RENEW, row -> row.getString(1), times.validity().toMillis(), node, ids)));
        for (Grant grant : due) {
            if (renewed.contains(grant.id())) {
                grant.renewedUntil(until);
            } else {
                grant.markLost();
            }
        }
        if (failing) {
            // If it was the journal that was away, the others could not renew either. They get time to.
            reapFrom = Grant.Moment.after(times.validity().dividedBy(2));
        }
        lapses = reapFrom.hasPassed() ? reap() : Set.of();
    }

    private Set<Evictions.Lapse> reap() {
        return Set.copyOf(
                sessions
                        .autoCommit(
                                sql -> sql.list(REAP, row -> new Evictions.Lapse(row.getString(1), row.getString(2))))
                        .stream()
                        .filter(lapse -> !lapse.node().equals(node))
                        .toList());
    }
}
