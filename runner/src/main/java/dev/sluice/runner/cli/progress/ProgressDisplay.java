package dev.sluice.runner.cli.progress;

import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.logging.Escapes;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Keeps the status line up to date for one run. A timer draws it, so a slow terminal holds no step up. */
public final class ProgressDisplay implements RunListener {
    private static final long REDRAW_MILLIS = 200;

    private final StatusLine line;
    private final Secrets secrets;
    private final Activity activity = new Activity();
    private @Nullable Timer timer;

    public ProgressDisplay(StatusLine line, Secrets secrets) {
        this.line = line;
        this.secrets = secrets;
    }

    @Override
    public void progressed(String step, String resource, long records) {
        activity.progressed(step, resource, records, now());
        if (timer == null) {
            timer = new Timer("sluice-progress", true);
            timer.schedule(new Redraw(), REDRAW_MILLIS, REDRAW_MILLIS);
        }
    }

    @Override
    public void executed(String step, long records, Duration took) {
        activity.executed(step, records, now());
    }

    @Override
    public void retrying(String step, String cause, Duration delay) {
        activity.stopped();
    }

    @Override
    public void ended(Outcome outcome) {
        if (timer != null) {
            timer.cancel();
        }
        activity.stopped();
        redraw();
    }

    private synchronized void redraw() {
        activity.describe(now()).map(secrets::hide).map(Escapes::oneLine).ifPresentOrElse(line::show, line::erase);
    }

    private static Duration now() {
        return Duration.ofNanos(System.nanoTime());
    }

    private final class Redraw extends TimerTask {
        @Override
        public void run() {
            redraw();
        }
    }
}
