package dev.sluice.runner.service.agenda;

import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.service.folder.Version;
import java.time.InstantSource;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What operators have told one pipeline. Stops and triggers are kept in the journal, so they outlast the node that was
 * told. A method that fails on the journal can be called again.
 */
public final class Orders {
    private final String name;
    private final RunHistory history;
    private final Optional<Peers> peers;
    private final InstantSource clock;
    private volatile boolean stopped;
    private boolean recalled;
    private Optional<Peers.News> heard = Optional.empty();
    private OptionalLong startsHeard = OptionalLong.empty();
    private boolean startedElsewhere;
    private boolean startedHere;

    public Orders(String name, RunHistory history, Optional<Peers> peers, InstantSource clock) {
        this.name = name;
        this.history = history;
        this.peers = peers;
        this.clock = clock;
    }

    public synchronized void take(Order order) {
        if (order == Order.TRIGGER) {
            history.addTrigger(name, clock.instant());
            return;
        }
        boolean stop = order == Order.STOP;
        history.setStopped(name, stop);
        stopped = stop;
        if (!stop) {
            peers.ifPresent(others -> startsHeard = OptionalLong.of(others.announceStart(name)));
        }
        startedHere = !stop;
    }

    /** What any node was told holds for all. Whether there is anything to act on. */
    public synchronized boolean hear(Peers.News news) {
        if (news.stopped() != stopped) {
            // The news may be older than an order here.
            recall();
        } else if (heard.equals(Optional.of(news))) {
            return false;
        }
        heard = Optional.of(news);
        startedElsewhere |= news.starts() > startsHeard.orElse(Long.MAX_VALUE);
        startsHeard = OptionalLong.of(Math.max(news.starts(), startsHeard.orElse(0)));
        return true;
    }

    /** Asks the journal whether it is stopped: once, or each time where other nodes may have been told. */
    public synchronized void recall() {
        if (!recalled || peers.isPresent()) {
            stopped = history.isStopped(name);
            recalled = true;
        }
    }

    /** As of the last order, news or {@link #recall}. */
    public boolean isStopped() {
        return stopped;
    }

    /** Acts on a start, if there was one. A stream starts again on every node, and a batch is for the one that was told. */
    public synchronized void meetStart(Version version, Runnable restart) {
        if (startedHere || (startedElsewhere && version.isStream())) {
            restart.run();
        }
        startedHere = false;
        startedElsewhere = false;
    }

    public synchronized void forget() {
        history.forget(name);
        stopped = false;
        startedHere = false;
    }
}
