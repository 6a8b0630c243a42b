package dev.sluice.operations.spi;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.WriteContext;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What one execution of a step is handed. */
public interface StepContext extends RunContext {

    String stepName();

    /** Standard output, in UTF-8. Flush it; do not close it. */
    PrintWriter out();

    /**
     * What to {@linkplain Connection#begin begin} this execution's one transaction with. It holds a receipt whenever
     * the run settles its sources.
     */
    WriteContext write(Connection connection);

    /** As {@link #write}, with no receipt: after a crash the write may be repeated. */
    WriteContext writeAtLeastOnce();

    /**
     * Makes a resource of new rows, to be sent on as {@link Output#computed}. Past a small size they spill to disk.
     *
     * @param name its logical name, which a later {@code transfer} gives to its target
     * @param fill adds the rows
     */
    default Resource newRows(String name, Schema schema, Consumer<Scratch.Spool> fill) {
        try (Scratch.Spool spool = scratch().spool(name, schema)) {
            fill.accept(spool);
            spool.finish();
            return catalog().resource(spool.content());
        }
    }

    /**
     * Says that this execution has nothing to work on. Its status is then {@code skipped}, and it has no results.
     *
     * @return the inputs, for the step to pass on
     */
    List<Output> skip();

    /** False when no later step and no results file could read the step's results, so a costly one may be left out. */
    default boolean mayResultsBeRead() {
        return true;
    }

    /** Counts records as written, if the execution succeeds. */
    void countRecords(long records);

    /**
     * Says how far long work has come. It is cheap enough for each batch, and is called on the step's own thread.
     *
     * @param records those that this execution has moved so far, from all of its inputs
     */
    void progress(Resource reading, long records);

    /** Asks for an input to be removed, or spared, if the execution succeeds. That happens when it is settled. */
    void dispose(Resource input, Disposal disposal);

    /**
     * Whether an input that is to be dropped may go with this step's own write: no later step could fail and have to
     * park it, and nothing else wants it kept or archived.
     */
    default boolean mayTake(Resource input) {
        return false;
    }

    /** Whether the input is a source that settlement will archive and then remove, so that no step may remove it. */
    default boolean awaitsArchive(Resource input) {
        return false;
    }

    /**
     * Hands over the rows of an input that were left out. Call it before the commit: they are made durable now, and
     * parked if the write takes effect.
     *
     * @param rows the input's columns, then {@code line} and {@code error}
     */
    void reject(Resource input, RowContent rows);

    /** In a replay, what the input is to the write of this step that it missed. */
    default Remainder remainder() {
        return Remainder.NONE;
    }

    /** The inputs that were parked or discarded since this step was first called on them. */
    List<FailedInput> failedInputs();

    /** The step's own state, which lasts for a batch run, or for one delivery or window of a stream. */
    <T> T state(Class<T> type, Supplier<T> initial);

    /** As {@link #state}, but lasting for the whole run, of a stream too. */
    <T> T runState(Class<T> type, Supplier<T> initial);
}
