package dev.sluice.connections.system.jdbc.session;

/**
 * A pool's connections at one moment.
 *
 * @param waiting threads that want one
 */
public record PoolUsage(int active, int idle, int waiting, int max) {}
