package dev.sluice.connections.system.jdbc.session;

/** A savepoint, as what takes the transaction back to it and what ends it. */
public record ReturnPoint(Session.Action rollBack, Session.Action release) {
    /** For where something else sees to the undoing. */
    public static final ReturnPoint NONE = new ReturnPoint(() -> {}, () -> {});
}
