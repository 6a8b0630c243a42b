package dev.sluice.connections.system.smtp;

/** Sends one step's mails. After a failure it is only closed. */
public interface Courier extends AutoCloseable {
    /** When it returns, the server has taken the mail for all of its recipients. If it refuses one, none gets it. */
    void send(Mail mail);

    @Override
    default void close() {}
}
