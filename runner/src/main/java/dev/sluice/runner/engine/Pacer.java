package dev.sluice.runner.engine;

import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.delivery.Settlement;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.flow.Flow;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.scope.RunScope;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Decides what a run does next, one thing in each turn. Since a run does nothing in parallel, a slow step slows the
 * supplier, and there is no queue but the answer to one poll.
 */
final class Pacer {
    /** A busy stream settles this often; one that has caught up settles at once. */
    private static final Duration SETTLE_WITHIN = Duration.ofMillis(250);

    private static final Duration PRUNE_INTERVAL = Duration.ofSeconds(2);

    /** Keeps a {@code poll-interval} of zero from spinning. */
    private static final Duration LEAST_POLL_INTERVAL = Duration.ofMillis(1);

    private final RunScope scope;
    private final Control control;
    private final Intake intake;
    private final Flow flow;
    private final Settlement settlement;
    private final Receipts receipts;
    private final Duration start;
    private Duration pollAt;
    private Duration pushAt;
    private Duration pruneAt;
    private boolean supplierHasMore = true;
    private Optional<Wait> wait = Optional.empty();

    private record Wait(Duration since, Consumer<Duration> counter) {}

    Pacer(RunScope scope, Control control, Intake intake, Flow flow, Settlement settlement, Receipts receipts) {
        this.scope = scope;
        this.control = control;
        this.intake = intake;
        this.flow = flow;
        this.settlement = settlement;
        this.receipts = receipts;
        this.start = control.elapsed();
        this.pollAt = start;
        this.pushAt = start;
        this.pruneAt = start.plus(PRUNE_INTERVAL);
    }

    /** Does what is due, and gives how long to wait before the next turn. */
    Duration takeTurn() {
        countWait();
        Duration now = control.elapsed();
        if (intake.hasSentAll() || (!intake.hasNext() && !supplierHasMore)) {
            control.done();
        } else if (isDue(windowAt(), now)) {
            flow.runOpenWindow();
        } else if (isDue(settleAt(now), now)) {
            settlement.flush();
            intake.acknowledge();
        } else if (isDue(settlement.retryAt(), now)) {
            settlement.retry();
        } else if (isDue(pruneAt(), now)) {
            receipts.prune();
            pruneAt = now.plus(PRUNE_INTERVAL);
        } else if (intake.hasNext() && isDue(pushAt, now)) {
            intake.next().ifPresent(delivery -> push(delivery, now));
        } else if (!intake.hasNext() && (isDue(pollAt, now) || intake.wantsToPoll())) {
            poll(now);
            flow.runOpenWindowIfClosed();
        } else {
            return beginWait(now);
        }
        intake.reportBacklog();
        return Duration.ZERO;
    }

    /** Adds the wait that has just ended to the time spent waiting to poll or to push. */
    void countWait() {
        wait.ifPresent(ended -> ended.counter().accept(control.elapsed().minus(ended.since())));
        wait = Optional.empty();
    }

    private void push(Delivery delivery, Duration now) {
        pushAt = now.plus(scope.setting(Settings.PUSH_INTERVAL).orElse(Duration.ZERO));
        flow.push(delivery);
    }

    private void poll(Duration now) {
        Optional<Duration> more = intake.poll();
        Duration regular = now.plus(max(scope.setting(Settings.POLL_INTERVAL), LEAST_POLL_INTERVAL));
        Optional<Duration> sooner = more.map(control.elapsed()::plus);
        boolean endless = scope.isStream() && !control.isDraining();
        supplierHasMore = endless || (more.isPresent() && !intake.isCaughtUp());
        pollAt = endless ? min(regular, sooner.orElse(regular)) : sooner.orElse(regular);
    }

    private Duration beginWait(Duration now) {
        RunListener listener = scope.listener();
        wait = Optional.of(new Wait(now, intake.hasNext() ? listener::waitedToPush : listener::waitedToPoll));
        return Stream.of(windowAt(), settlement.retryAt(), pruneAt())
                .flatMap(Optional::stream)
                .reduce(intake.hasNext() ? pushAt : pollAt, Pacer::min)
                .minus(now);
    }

    /** The first multiple of the interval after the window got its first resource. An empty window needs no timer. */
    private Optional<Duration> windowAt() {
        Duration interval = scope.setting(Settings.WINDOW_INTERVAL);
        return flow.windowOpenedAt().filter(opened -> scope.isStream()).map(opened -> {
            if (interval.isZero()) {
                return opened;
            }
            long passed = opened.minus(start).toNanos() / interval.toNanos();
            return start.plus(interval.multipliedBy(passed + 1));
        });
    }

    /**
     * A batch settles at its end, so that after a crash the next run meets every receipt of this one, and does not
     * empty or replace a target a second time.
     */
    private Optional<Duration> settleAt(Duration now) {
        boolean busy = intake.hasNext() && isDue(pushAt, now);
        return settlement
                .waitingSince()
                .filter(since -> scope.isStream())
                .map(since -> busy ? since.plus(SETTLE_WITHIN) : since);
    }

    private Optional<Duration> pruneAt() {
        return scope.isStream() && receipts.mayHaveSpent() ? Optional.of(pruneAt) : Optional.empty();
    }

    private static boolean isDue(Optional<Duration> time, Duration now) {
        return time.isPresent() && isDue(time.get(), now);
    }

    private static boolean isDue(Duration time, Duration now) {
        return time.compareTo(now) <= 0;
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private static Duration max(Duration one, Duration other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
