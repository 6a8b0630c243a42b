package dev.sluice.connections.system.smtp;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.Transaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.Glob;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** A mail server. It takes mails, and holds no resources. */
public interface MailConnection extends Connection {
    /** The sender of mails that name none. */
    Optional<String> sender();

    Courier courier(Clock clock, Cancellation cancellation);

    @Override
    default Content resolve(String path) {
        throw holdsNothing();
    }

    @Override
    default List<Match> select(Glob glob) {
        throw holdsNothing();
    }

    @Override
    default Transaction begin(WriteContext context) {
        throw holdsNothing();
    }

    @Override
    default Removal removal() {
        throw holdsNothing();
    }

    @Override
    default void close() {
        // Nothing stays open between uses.
    }

    private InvalidException holdsNothing() {
        return new InvalidException("The connection " + name()
                + " is a mail server, which holds no files or tables. Use it with sendmail.");
    }
}
