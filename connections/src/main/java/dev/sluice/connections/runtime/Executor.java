package dev.sluice.connections.runtime;

import dev.sluice.connections.store.Connection;

/** A connection on which executables can be run, as a database runs SQL. */
public interface Executor extends Connection {
    Program program();
}
