package dev.sluice.connections.runtime;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.store.Content;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One step's reading of the runtime resources among its inputs, over however many tries. Each runs when it is first
 * opened, and not again until the next reading.
 */
public final class Readings implements AutoCloseable {
    /** A step may look at the columns of hundreds of queries before it reads any, and each holds a connection. */
    private static final int MOST_LIVE = 4;

    private final List<RuntimeContent> contents;
    private final Queue<Run> live = new ArrayDeque<>();

    private Readings(List<RuntimeContent> contents) {
        this.contents = contents;
    }

    /** Other inputs are left alone. */
    public static Readings begin(Stream<Content> inputs) {
        Readings readings = new Readings(runtimeAmong(inputs));
        readings.forEachLevel(latest -> latest.begin(readings));
        return readings;
    }

    public boolean isEmpty() {
        return contents.isEmpty();
    }

    /**
     * Starts these inputs before the step takes locks that one of them may need. A query on the connection that is to be
     * written is read to its end, since it holds locks of its own. What is wrong with an input is told to its reader.
     */
    public void runAhead(Stream<Content> inputs, Optional<String> writtenConnection) {
        for (RuntimeContent content : runtimeAmong(inputs)) {
            try {
                Run run = content.run();
                if (writtenConnection.equals(Optional.of(content.uri().connection()))) {
                    run.finish();
                }
            } catch (DataException keptForItsReader) {
                // Only the step knows how to blame an input.
            }
        }
    }

    /** After an outage: a run that was under way starts anew, and one that has ended is not repeated. */
    public void interrupt() {
        forEachLevel(LatestRun::interrupt);
    }

    @Override
    public void close() {
        forEachLevel(latest -> latest.end(this));
    }

    synchronized void started(Run run) {
        live.add(run);
        live.removeIf(each -> !each.isLive());
        if (live.size() > MOST_LIVE) {
            live.remove().finish();
        }
    }

    private static List<RuntimeContent> runtimeAmong(Stream<Content> inputs) {
        return inputs.filter(RuntimeContent.class::isInstance)
                .map(RuntimeContent.class::cast)
                .toList();
    }

    private void forEachLevel(Consumer<LatestRun> action) {
        contents.stream()
                .flatMap(RuntimeContent::levels)
                .map(RuntimeContent::latest)
                .forEach(action);
    }
}
