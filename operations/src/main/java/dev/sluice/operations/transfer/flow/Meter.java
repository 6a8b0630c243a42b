package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Counts what one execution moves, reports that as progress, and samples it now and then. */
public final class Meter {
    private static final int MOST_SAMPLES = 1000;

    private final StepContext context;
    private final List<Sample> samples = new ArrayList<>();
    private final AtomicLong commits = new AtomicLong();
    private Duration interval = Duration.ofSeconds(1);
    private long records;

    /** The state of an execution at one time. {@code commits} and {@code records} count from its start. */
    public record Sample(Instant time, long buffered, long commits, long records) {
        public Sample withRecords(long others) {
            return new Sample(time, buffered, commits, others);
        }
    }

    public Meter(StepContext context) {
        this.context = context;
    }

    /** Begins another pass over the sources. What the last one moved was not kept. */
    public void startOver() {
        records = 0;
        samples.clear();
    }

    public void reading(Resource source) {
        context.progress(source, records);
    }

    /** Any thread may call this one. */
    public void committed() {
        commits.incrementAndGet();
    }

    /** The samples that were taken, and a last one. No other has more than the {@code written} records of that. */
    public List<Sample> finish(long written) {
        Stream<Sample> last = Stream.of(new Sample(context.clock().instant(), 0, commits.get(), written));
        return Stream.concat(samples.stream().filter(sample -> sample.records() <= written), last)
                .toList();
    }

    void moved(Resource source, int more, long buffered) {
        records += more;
        context.progress(source, records);
        Instant now = context.clock().instant();
        if (samples.isEmpty()
                || !now.isBefore(samples.get(samples.size() - 1).time().plus(interval))) {
            samples.add(new Sample(now, buffered, commits.get(), records));
            if (samples.size() == MOST_SAMPLES) {
                thinOut();
            }
        }
    }

    private void thinOut() {
        for (int index = samples.size() - 1; index > 0; index -= 2) {
            samples.remove(index);
        }
        interval = interval.multipliedBy(2);
    }
}
