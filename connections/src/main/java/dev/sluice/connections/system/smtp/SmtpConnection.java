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
public final class SmtpConnection implements Connection {
    private final SmtpServer server;
    private final Optional<String> sender;

    SmtpConnection(SmtpServer server, Optional<String> sender) {
        this.server = server;
        this.sender = sender;
    }

    @Override
    public String name() {
        return server.connection();
    }

    /** The sender of mails that name none. */
    public Optional<String> sender() {
        return sender;
    }

    /** Connects with its first mail. */
    public Courier courier(Clock clock, Cancellation cancellation) {
        return new Courier(server, clock, cancellation);
    }

    @Override
    public String ping() {
        try (Courier courier = courier(Clock.systemUTC(), new Cancellation())) {
            courier.greet();
            return "a mail server at " + server.host() + ":" + server.port();
        }
    }

    @Override
    public Content resolve(String path) {
        throw holdsNothing();
    }

    @Override
    public List<Match> select(Glob glob) {
        throw holdsNothing();
    }

    @Override
    public Transaction begin(WriteContext context) {
        throw holdsNothing();
    }

    @Override
    public Removal removal() {
        throw holdsNothing();
    }

    @Override
    public void close() {
        // Nothing stays open between uses.
    }

    private InvalidException holdsNothing() {
        return new InvalidException("The connection " + name()
                + " is a mail server, which holds no files or tables. Use it with sendmail.");
    }
}
