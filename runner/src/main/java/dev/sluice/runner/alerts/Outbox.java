package dev.sluice.runner.alerts;

import dev.sluice.connections.thread.Threads;
import dev.sluice.runner.site.AlertTarget;
import dev.sluice.runner.site.AlertTarget.Event;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one webhook has yet to be told, and the thread that tells it. */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** Chats take about one post a second. */
    private static final Duration BETWEEN_POSTS = Duration.ofSeconds(1);

    /** For about an hour. */
    private static final List<Duration> RETRY_DELAYS = Stream.concat(
                    Stream.of(1, 4, 15), Collections.nCopies(60, 60).stream())
            .map(Duration::ofSeconds)
            .toList();

    private final AlertTarget target;
    private final Grouping grouping = new Grouping();
    private final CountDownLatch finishing = new CountDownLatch(1);
    private final Thread thread = Threads.named("sluice-alerts").newThread(this::work);

    private Outbox(AlertTarget target) {
        this.target = target;
    }

    static Outbox start(AlertTarget target) {
        Outbox outbox = new Outbox(target);
        outbox.thread.start();
        return outbox;
    }

    synchronized void add(Event event, String pipeline, Alert.Detail detail) {
        if (target.events().contains(event)) {
            grouping.add(event, pipeline, detail, now());
            notifyAll();
        }
    }

    /** Ends every wait, so that all that is pending gets one more try. */
    synchronized void finish() {
        finishing.countDown();
        notifyAll();
    }

    void awaitEnd(Duration patience) {
        try {
            thread.join(Math.max(1, patience.toMillis()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        if (thread.isAlive()) {
            LOG.warn("The last alerts may not have reached {}, which did not answer in time.", target);
        }
    }

    private void work() {
        try {
            List<Alert> alerts = next();
            if (alerts.isEmpty()) {
                return;
            }
            Webhook webhook = new Webhook(target.url());
            for (; !alerts.isEmpty(); alerts = next()) {
                deliver(webhook, alerts);
                pause(BETWEEN_POSTS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empty at the end. */
    private synchronized List<Alert> next() throws InterruptedException {
        while (!isFinishing()) {
            List<Alert> due = grouping.takeDue(now());
            if (!due.isEmpty()) {
                return due;
            }
            wait(grouping.nextTime()
                    .map(time -> Math.max(1, time.minus(now()).toMillis()))
                    .orElse(0L));
        }
        return grouping.takeAll();
    }

    private synchronized List<Alert> dueNow() {
        return grouping.takeDue(now());
    }

    /** What falls due while the webhook is down joins the post, so that it hears all at once when it is back. */
    private void deliver(Webhook webhook, List<Alert> first) throws InterruptedException {
        List<Alert> alerts = first;
        for (int tries = 0; ; tries++) {
            Optional<Webhook.Failure> failure = webhook.post(Post.of(alerts).toJson());
            if (failure.isEmpty()) {
                if (tries > 0) {
                    LOG.info("The alerts have now reached {}.", target);
                }
                return;
            }
            String reason = failure.get().reason();
            if (!failure.get().mayPass() || isFinishing() || tries == RETRY_DELAYS.size()) {
                LOG.warn("An alert did not reach {}: {}. Check its \"url\".", target, reason);
                return;
            }
            if (tries == 0) {
                LOG.warn("An alert did not reach {}: {}. Trying again for an hour.", target, reason);
            }
            pause(RETRY_DELAYS.get(tries));
            alerts = Alert.joined(alerts, dueNow());
        }
    }

    private void pause(Duration time) throws InterruptedException {
        var unused = finishing.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    private boolean isFinishing() {
        return finishing.getCount() == 0;
    }

    private static Duration now() {
        return Duration.ofNanos(System.nanoTime());
    }
}
