package dev.sluice.runner.service;

import dev.sluice.runner.journal.RunHistory;

/** What operators have told one pipeline. A stop is kept in the journal; a wish for a run, only until it is met. */
final class Orders {
    private final String name;
    private final RunHistory history;
    private volatile boolean stopped;
    private boolean recalled;
    private boolean restart;
    private boolean trigger;

    Orders(String name, RunHistory history) {
        this.name = name;
        this.history = history;
    }

    /** One that fails on the journal has changed nothing. */
    synchronized void take(Order order) {
        recall();
        if (order == Order.TRIGGER) {
            trigger = !stopped;
            return;
        }
        boolean stop = order == Order.STOP;
        if (stop != stopped) {
            history.setStopped(name, stop);
            stopped = stop;
        }
        restart = !stop;
        trigger &= !stop;
    }

    synchronized void recall() {
        if (!recalled) {
            stopped = history.isStopped(name);
            recalled = true;
        }
    }

    boolean isStopped() {
        return stopped;
    }

    synchronized boolean takeRestart() {
        boolean wanted = restart;
        restart = false;
        return wanted;
    }

    synchronized boolean isTriggered() {
        return trigger;
    }

    /** A run that starts from now on meets every trigger so far. */
    synchronized void runStarts() {
        trigger = false;
    }

    synchronized void forget() {
        history.forget(name);
        stopped = false;
        restart = false;
        trigger = false;
    }
}
