package dev.sluice.connections.system.smtp;

import dev.sluice.connections.failure.Cancellation;
import jakarta.mail.Authenticator;
import jakarta.mail.MessagingException;
import jakarta.mail.PasswordAuthentication;
import jakarta.mail.Session;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.eclipse.angus.mail.util.WriteTimeoutSocket;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends mails over one connection to a server. */
final class SmtpCourier implements Courier {
    private static final Logger LOG = LoggerFactory.getLogger(SmtpCourier.class);

    private final SmtpServer server;
    private final Clock clock;
    private final Cancellation cancellation;

    /** Ours rather than the library's, so that it can be cut at any moment. */
    private final Socket socket = new Socket();

    private final Cancellation.Hook hook;
    private @Nullable Line line;

    private record Line(Session session, SMTPTransport transport) {}

    SmtpCourier(SmtpServer server, Clock clock, Cancellation cancellation) {
        this.server = server;
        this.clock = clock;
        this.cancellation = cancellation;
        this.hook = cancellation.onCancel(this::cut);
    }

    @Override
    public void send(Mail mail) {
        cancellation.check();
        Line open = connect();
        boolean sent = false;
        try {
            open.transport().sendMessage(Mime.of(mail, clock.instant(), open.session()), Mime.recipients(mail));
            sent = true;
        } catch (MessagingException failure) {
            cancellation.check();
            throw SmtpFailures.ofSending(server, failure);
        } finally {
            if (!sent) {
                // Half a mail must not be followed by anything that the server could take for its end.
                cut();
            }
        }
    }

    @Override
    public void close() {
        try {
            if (line != null) {
                line.transport().close();
            }
        } catch (MessagingException failure) {
            LOG.debug("{} was left without a goodbye: {}", server, failure.toString());
        } finally {
            hook.close();
            cut();
        }
    }

    /** Connects and logs in, and sends nothing. */
    void greet() {
        connect();
    }

    private Line connect() {
        if (line == null) {
            try {
                line = open();
            } catch (IOException | MessagingException failure) {
                cancellation.check();
                throw SmtpFailures.ofConnecting(server, failure);
            }
        }
        return line;
    }

    private Line open() throws IOException, MessagingException {
        // The certificate is checked against the name as it was written, and not one that a reverse look-up gives.
        InetAddress address = InetAddress.getByAddress(
                server.host(), InetAddress.getByName(server.host()).getAddress());
        socket.connect(new InetSocketAddress(address, server.port()), millis(server.connectTimeout()));
        socket.setSoTimeout(millis(server.timeOut()));
        socket.setTcpNoDelay(true);
        Session session = Session.getInstance(properties(), new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                SmtpServer.Login login = server.login().orElseThrow();
                return new PasswordAuthentication(login.user(), login.password());
            }
        });
        SMTPTransport transport = new SMTPTransport(session, null);
        Socket timed = new WriteTimeoutSocket(socket, millis(server.timeOut()));
        try {
            transport.connect(server.tls() ? Tls.over(timed, server) : timed);
        } catch (IOException | MessagingException | RuntimeException failure) {
            timed.close();
            throw failure;
        }
        return new Line(session, transport);
    }

    private Properties properties() {
        InetAddress own = socket.getLocalAddress();
        String literal = own instanceof Inet6Address
                ? "IPv6:" + own.getHostAddress().replaceFirst("%.*", "")
                : own.getHostAddress();
        Properties properties = new Properties();
        properties.setProperty("mail.smtp.host", server.host());
        properties.setProperty("mail.smtp.localhost", "[" + literal + "]");
        properties.setProperty("mail.smtp.auth", String.valueOf(server.login().isPresent()));
        if (server.startTls() != StartTls.NEVER) {
            properties.setProperty("mail.smtp.starttls.enable", "true");
            properties.setProperty(
                    "mail.smtp.starttls.required", String.valueOf(server.startTls() == StartTls.REQUIRED));
            properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
            properties.put("mail.smtp.ssl.socketFactory", Tls.factory(server));
        }
        return properties;
    }

    private void cut() {
        try {
            socket.close();
        } catch (IOException failure) {
            LOG.debug("{} could not be cut off: {}", server, failure.toString());
        }
    }

    private static int millis(Duration duration) {
        return (int) Math.max(1, Math.min(duration.toMillis(), Integer.MAX_VALUE));
    }
}
