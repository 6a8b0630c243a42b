package dev.sluice.runner.alerts;

import dev.sluice.runner.site.AlertTarget;
import dev.sluice.runner.site.AlertTarget.Event;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one webhook has yet to be told, and the thread that tells it. */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** Chats take about one post a second. */
    private static final Duration BETWEEN_POSTS = Duration.ofSeconds(1);

    private static final List<Duration> RETRY_DELAYS =
            List.of(Duration.ofSeconds(1), Duration.ofSeconds(4), Duration.ofSeconds(15));

    private final AlertTarget target;
    private final Grouping grouping = new Grouping();
    private final CountDownLatch finishing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::work, "sluice-alerts");

    private Outbox(AlertTarget target) {
        this.target = target;
    }

    static Outbox start(AlertTarget target) {
        Outbox outbox = new Outbox(target);
        outbox.thread.setDaemon(true);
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

    private void deliver(Webhook webhook, List<Alert> alerts) throws InterruptedException {
        String json = Post.of(alerts).toJson();
        Optional<Webhook.Failure> failure = webhook.post(json);
        for (Duration delay : RETRY_DELAYS) {
            if (isFinishing() || failure.filter(Webhook.Failure::mayPass).isEmpty()) {
                break;
            }
            pause(delay);
            failure = webhook.post(json);
        }
        failure.ifPresent(last -> LOG.warn("An alert did not reach {}: {}. Check its \"url\".", target, last.reason()));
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
