package dev.sluice.connections.runtime;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The latest run of one runtime resource, which all handles to it share, and whether the next reader needs a new one. */
final class LatestRun {
    private Supplier<Scratch> room;
    private @Nullable Readings reading;
    private @Nullable Run run;
    private @Nullable DataException failure;
    private boolean ofEarlierReading;

    /** Read without the lock, which a run holds for as long as it takes. */
    private volatile Optional<MediaType> resultType = Optional.empty();

    LatestRun(Supplier<Scratch> room) {
        this.room = room;
    }

    synchronized void keepIn(Supplier<Scratch> newRoom) {
        room = newRoom;
    }

    synchronized Scratch room() {
        return room.get();
    }

    /** The run of this reading, which {@code starting} begins if there is none yet. One that failed fails again. */
    synchronized Run get(Supplier<Run> starting) {
        if (ofEarlierReading) {
            ofEarlierReading = false;
            run = null;
            failure = null;
        }
        if (failure != null) {
            throw failure;
        }
        if (run == null) {
            try {
                run = starting.get();
            } catch (DataException refused) {
                failure = refused;
                throw refused;
            }
            if (run instanceof Run.Output output) {
                resultType = output.result().mediaType();
            }
            if (reading != null) {
                reading.started(run);
            }
        }
        return run;
    }

    /** What the latest run to give a file said of its type. */
    Optional<MediaType> resultType() {
        return resultType;
    }

    synchronized void begin(Readings newReading) {
        interrupt();
        reading = newReading;
        ofEarlierReading = true;
    }

    synchronized void end(Readings ended) {
        if (ended.equals(reading)) {
            interrupt();
            reading = null;
        }
    }

    /** Lets go of a run that has not come to its end, so that the next reader starts another. */
    synchronized void interrupt() {
        if (run != null && !run.isConclusive()) {
            run.stop();
            run = null;
        }
    }

    /** Outside of {@link Readings}, nobody will say when the reading ends, so nothing may stay open for later. */
    synchronized void readerClosed() {
        if (reading == null && run != null) {
            run.finish();
            interrupt();
        }
    }

    /** See {@link RuntimeContent#holdWhatWasRead}. */
    synchronized boolean hold(DataUri uri) {
        ofEarlierReading = false;
        if (run == null) {
            failure = new DataException(uri + " has not been read.");
            return false;
        }
        run.finish();
        return run.isWhole();
    }
}
