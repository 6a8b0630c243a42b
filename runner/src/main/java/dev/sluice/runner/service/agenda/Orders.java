package dev.sluice.runner.service.agenda;

import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.service.folder.Version;
import java.util.Optional;
import java.util.OptionalLong;

/** What operators have told one pipeline. A stop is kept in the journal; a wish for a run, only until it is met. */
public final class Orders {
    private final String name;
    private final RunHistory history;
    private final Optional<Peers> peers;
    private volatile boolean stopped;
    private boolean recalled;
    private Optional<Peers.News> heard = Optional.empty();
    private OptionalLong startsHeard = OptionalLong.empty();
    private boolean startedElsewhere;
    private boolean restart;
    private boolean trigger;

    public Orders(String name, RunHistory history, Optional<Peers> peers) {
        this.peers = peers;
        this.name = name;
        this.history = history;
    }

    /** One that fails on the journal has changed nothing. */
    public synchronized void take(Order order) {
        recall();
        if (order == Order.TRIGGER) {
            trigger = !stopped;
            return;
        }
        boolean stop = order == Order.STOP;
        if (stop != stopped || peers.isPresent()) {
            history.setStopped(name, stop);
            stopped = stop;
        }
        if (!stop) {
            peers.ifPresent(others -> startsHeard = OptionalLong.of(others.announceStart(name)));
        }
        restart = !stop;
        trigger &= !stop;
    }

    /** What any node was told holds for all. False if it was heard before, and so may be older than an order here. */
    public synchronized boolean hear(Peers.News news) {
        if (heard.equals(Optional.of(news))) {
            return false;
        }
        heard = Optional.of(news);
        stopped = news.stopped();
        recalled = true;
        trigger &= !stopped;
        startedElsewhere |= news.starts() > startsHeard.orElse(Long.MAX_VALUE);
        startsHeard = OptionalLong.of(Math.max(news.starts(), startsHeard.orElse(0)));
        return true;
    }

    public synchronized void recall() {
        if (!recalled) {
            stopped = history.isStopped(name);
            recalled = true;
        }
    }

    public boolean isStopped() {
        return stopped;
    }

    /** A stream starts again on every node. A batch runs again on the one that was told to. */
    public synchronized boolean takeRestart(Version version) {
        boolean wanted = restart || (startedElsewhere && version.isStream());
        restart = false;
        startedElsewhere = false;
        return wanted;
    }

    public synchronized boolean isTriggered() {
        return trigger;
    }

    /** A run that starts from now on meets every trigger so far. */
    public synchronized void runStarts() {
        trigger = false;
    }

    public synchronized void forget() {
        history.forget(name);
        stopped = false;
        restart = false;
        trigger = false;
    }
}
