package dev.sluice.connections.store;

import java.util.OptionalLong;

/** One step's writes to one connection, to any number of targets: all of them take effect, or none. */
public interface Transaction extends AutoCloseable {

    /** The count given to {@link #commit} by an earlier attempt under this receipt. If there is one, write nothing. */
    OptionalLong committedBefore();

    /** When it returns, all that was written and the receipt will survive a power cut. */
    void commit(long records);

    /** Rolls back, unless it was committed. It does not throw. */
    @Override
    void close();
}
