package dev.sluice.connections.system.smtp;

import dev.sluice.connections.failure.Cancellation;
import java.time.Clock;
import java.util.Optional;

/** A mail server that is reached by SMTP. */
public final class SmtpConnection implements MailConnection {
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

    @Override
    public Optional<String> sender() {
        return sender;
    }

    /** Connects with its first mail. */
    @Override
    public Courier courier(Clock clock, Cancellation cancellation) {
        return new SmtpCourier(server, clock, cancellation);
    }

    @Override
    public String ping() {
        try (SmtpCourier courier = new SmtpCourier(server, Clock.systemUTC(), new Cancellation())) {
            courier.greet();
            return "a mail server at " + server.host() + ":" + server.port();
        }
    }
}
