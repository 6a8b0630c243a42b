package dev.sluice.connections.system.memory;

import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.TableConnection;
import java.nio.file.Path;

/** The connection {@code memory} of one run, delivery or window. Closing it frees all that it holds. */
public abstract class MemoryConnection implements TableConnection, Scratch {

    /** Costs next to nothing until it is used. Nothing is created below {@code scratchFolder} until rows spill. */
    public static MemoryConnection in(Path scratchFolder) {
        throw new UnsupportedOperationException();
    }
}
