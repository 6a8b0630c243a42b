package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.system.smtp.Courier;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.connections.system.smtp.MailConnection;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;

/** A mail server that hands each mail to the test, and sends none. */
record KeptMails(String name, Optional<String> sender, Consumer<Mail> keeper) implements MailConnection {
    @Override
    public Courier courier(Clock clock, Cancellation cancellation) {
        return keeper::accept;
    }
}
