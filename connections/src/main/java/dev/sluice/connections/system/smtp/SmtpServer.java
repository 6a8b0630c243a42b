package dev.sluice.connections.system.smtp;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.uri.PercentEscapes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a mail server is, and how it is approached.
 *
 * @param tls whether TLS starts with the connection, which leaves {@code startTls} at {@code NEVER}
 */
record SmtpServer(
        String connection,
        String host,
        int port,
        boolean tls,
        StartTls startTls,
        Optional<Login> login,
        Optional<Path> authorities,
        Duration connectTimeout,
        Duration timeOut) {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?i)smtp(?<tls>s)?://(?:(?<user>[^:/]*)(?::(?<password>.*))?@)?(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|::1");

    /** A user and a password, which is never shown. */
    record Login(String user, String password) {
        @Override
        public String toString() {
            return user;
        }
    }

    static SmtpServer of(ConnectionSettings settings) {
        Matcher uri = ADDRESS.matcher(settings.uri());
        if (!uri.matches() || portOf(uri) > 65_535) {
            throw new InvalidException("The uri of \"" + settings.name() + "\" is not that of a mail server."
                    + " Write smtp://host:port or smtps://host:port, and other settings as keys beside it.");
        }
        Arguments given = settings.arguments();
        boolean tls = uri.group("tls") != null;
        if (tls && given.isGiven(SmtpKind.STARTTLS)) {
            throw new InvalidException("\"" + settings.name()
                    + "\" has TLS from the start. Leave starttls out, or write smtp: for smtps:.");
        }
        String host = uri.group("host").replaceAll("[\\[\\]]", "");
        Optional<Login> login = loginOf(settings, uri);
        StartTls usual =
                login.isPresent() && !LOOPBACK.matcher(host).matches() ? StartTls.REQUIRED : StartTls.IF_OFFERED;
        return new SmtpServer(
                settings.name(),
                host,
                portOf(uri),
                tls,
                tls ? StartTls.NEVER : given.get(SmtpKind.STARTTLS).orElse(usual),
                login,
                given.get(SmtpKind.CA_FILE).map(file -> settings.base().resolve(FileNames.pathOf(file))),
                given.get(SmtpKind.CONNECT_TIMEOUT),
                given.get(SmtpKind.TIME_OUT));
    }

    /** As a message names it. */
    @Override
    public String toString() {
        return "The mail server of connection " + connection + " (" + host + ":" + port + ")";
    }

    private static int portOf(Matcher uri) {
        int usual = uri.group("tls") == null ? 25 : 465;
        return uri.group("port") == null ? usual : Integer.parseInt(uri.group("port"));
    }

    /** An empty user is none, as an unset variable leaves it. */
    private static Optional<Login> loginOf(ConnectionSettings settings, Matcher uri) {
        String user = settings.arguments().get(ConnectionSettings.USER).orElseGet(() -> decoded(uri.group("user")));
        String password =
                settings.arguments().get(ConnectionSettings.PASSWORD).orElseGet(() -> decoded(uri.group("password")));
        if (user.isEmpty() && !password.isEmpty()) {
            throw new InvalidException("\"" + settings.name() + "\" has a password and no user. Give it both.");
        }
        return user.isEmpty() ? Optional.empty() : Optional.of(new Login(user, password));
    }

    private static String decoded(@Nullable String part) {
        return part == null ? "" : PercentEscapes.decode(part);
    }
}
