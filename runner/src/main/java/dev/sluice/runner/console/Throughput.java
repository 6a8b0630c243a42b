package dev.sluice.runner.console;

import dev.sluice.runner.console.view.Chart;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.ServiceListener;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The records that each pipeline wrote in each of the last sixty minutes. It is told of writes and never samples, so
 * it has no timer, and an idle pipeline has no history.
 */
public final class Throughput implements ServiceListener {
    private final Clock clock;
    private final Map<String, History> histories = new ConcurrentHashMap<>();

    public Throughput(Clock clock) {
        this.clock = clock;
    }

    @Override
    public RunListener starting(Pipeline pipeline, Tally tally) {
        return new RunListener() {
            @Override
            public void executed(String step, long records, Duration took) {
                add(pipeline.name(), records);
            }
        };
    }

    @Override
    public void removed(String name) {
        histories.remove(name);
    }

    Clock clock() {
        return clock;
    }

    void add(String pipeline, long records) {
        if (records > 0) {
            histories.computeIfAbsent(pipeline, name -> new History()).add(minute(), records);
        }
    }

    /** The oldest minute first. */
    long[] of(String pipeline) {
        History history = histories.get(pipeline);
        return history == null ? new long[Chart.MINUTES] : history.upTo(minute());
    }

    private long minute() {
        return TimeUnit.MILLISECONDS.toMinutes(clock.millis());
    }

    /** A ring in which each slot knows its minute, so that nothing has to clear the old ones. */
    private static final class History {
        private final long[] minutes = new long[Chart.MINUTES];
        private final long[] records = new long[Chart.MINUTES];

        synchronized void add(long minute, long more) {
            int slot = Math.floorMod(minute, Chart.MINUTES);
            records[slot] = minutes[slot] == minute ? records[slot] + more : more;
            minutes[slot] = minute;
        }

        synchronized long[] upTo(long now) {
            long[] series = new long[Chart.MINUTES];
            for (int i = 0; i < Chart.MINUTES; i++) {
                long minute = now - (Chart.MINUTES - 1) + i;
                int slot = Math.floorMod(minute, Chart.MINUTES);
                series[i] = minutes[slot] == minute ? records[slot] : 0;
            }
            return series;
        }
    }
}
