package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.system.jdbc.session.PoolUsage;

/** A connection that keeps a pool. Metrics look for this; asking touches no database. */
public interface Pooled {
    PoolUsage poolUsage();
}
