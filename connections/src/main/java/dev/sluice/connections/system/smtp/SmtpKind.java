package dev.sluice.connections.system.smtp;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.TimeLimits;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes the URIs that start with {@code smtp:} or {@code smtps:}. */
public final class SmtpKind implements ConnectionKind {
    static final Argument<Optional<StartTls>> STARTTLS = Argument.of(
                    "starttls",
                    ValueTypes.choice(StartTls.class),
                    "Whether an `smtp:` connection turns to TLS before it logs in or sends.")
            .optional("`required` with a `user` on a host that is not loopback, else `if-offered`");
    static final Argument<Optional<String>> CA_FILE = Argument.of(
                    "ca-file", ValueTypes.TEXT, "A PEM file of the authorities to trust for the server's certificate.")
            .optional("those that Java trusts");
    static final Argument<Duration> CONNECT_TIMEOUT = TimeLimits.toConnect().defaultsTo("10s");
    static final Argument<Duration> TIME_OUT = TimeLimits.toAnswer(
                    "How long the server may take to answer, or to take more of a mail.")
            .defaultsTo("2m");
    static final Argument<Optional<String>> FROM = Argument.of(
                    "from", ValueTypes.TEXT, "The sender of mails that name none.")
            .optional();

    private static final Pattern SCHEME = Pattern.compile("(?i)smtps?:");

    @Override
    public String title() {
        return "Mail server";
    }

    @Override
    public String help() {
        return "`smtp://host:587`, or `smtps://host` for TLS from the start. The default ports are 25 and 465."
                + " It serves [`sendmail`](../mail.md), and holds no resources.";
    }

    @Override
    public boolean accepts(String uri) {
        return SCHEME.matcher(uri).lookingAt();
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(FROM, STARTTLS, CA_FILE, CONNECT_TIMEOUT, TIME_OUT);
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        return new SmtpConnection(SmtpServer.of(settings), settings.arguments().get(FROM));
    }
}
