package dev.sluice.connections.system.jdbc.session;

/** What a database's error means. */
public enum Fault {
    /** The connection is gone, and with it the answer to whatever was asked last. */
    LOST,
    /** A lock, a time-out, a full disk: the same request may work later. */
    BUSY,
    /** The user lacks a privilege. */
    DENIED,
    /** A table came, went or changed since it was looked at. */
    STALE,
    /** The data breaks a rule of the database. */
    REFUSED,
    /** The request can never work. */
    INVALID
}
