package dev.sluice.connections.system.sftp;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.sftp.ssh.SshProperties;
import dev.sluice.connections.system.sftp.ssh.SshServer;
import dev.sluice.connections.uri.PercentEscapes;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A connection's settings, checked.
 *
 * @param folder absolute, or else relative to where the login starts; {@code .} for that place itself
 */
record SftpSettings(SshServer server, String folder, SftpKind.RemoveBy removeBy) {
    private static final int USUAL_PORT = 22;
    private static final Pattern ADDRESS = Pattern.compile("(?is)sftp://(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?"
            + "(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?(?<path>/.*)?");
    private static final Pattern FINGERPRINT = Pattern.compile("(?:(?i)SHA256:)?([A-Za-z0-9+/]{43})=?");

    static SftpSettings of(ConnectionSettings settings) {
        Matcher uri = ADDRESS.matcher(settings.uri());
        if (!uri.matches() || portOf(uri) > 65_535) {
            throw new InvalidException("The uri of \"" + settings.name() + "\" is not that of an SFTP server."
                    + " Write sftp://host:port/folder, and other settings as keys beside it.");
        }
        Arguments given = settings.arguments();
        if (given.isGiven(SftpKind.NATIVES)) {
            SshProperties.check(given.get(SftpKind.NATIVES));
        }
        SshServer server = new SshServer(
                settings.name(),
                uri.group("host").replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT),
                portOf(uri),
                loginOf(settings, uri),
                new SshServer.Trust(
                        given.get(SftpKind.KNOWN_HOSTS).map(file -> fileAt(file, settings)),
                        given.get(SftpKind.FINGERPRINT)),
                given.get(SftpKind.CONNECT_TIMEOUT),
                given.get(SftpKind.TIME_OUT),
                given.get(SftpKind.POOL_SIZE),
                given.get(SftpKind.NATIVES));
        return new SftpSettings(server, folderIn(decoded(uri.group("path"))), given.get(SftpKind.REMOVE_BY));
    }

    /** As OpenSSH prints it. */
    static String fingerprintIn(String text) {
        Matcher digest = FINGERPRINT.matcher(text.strip());
        if (!digest.matches()) {
            throw new InvalidException("\"" + text + "\" is not a SHA-256 fingerprint. Write it as ssh-keygen -l prints"
                    + " it: SHA256: and 43 characters.");
        }
        return "SHA256:" + digest.group(1);
    }

    /** Only a folder that depends on the user has the user in its address. */
    String address(String path) {
        String full = Root.normalise(folder + "/" + path);
        return folder.startsWith("/")
                ? "sftp://" + server.hostAndPort() + full
                : "sftp://" + server.login().user() + "@" + server.hostAndPort() + "/~/" + full;
    }

    private static String folderIn(String path) {
        boolean fromHome = path.isEmpty() || path.equals("/~") || path.startsWith("/~/");
        String folder = Root.normalise(fromHome ? path.replaceFirst("^/~/*", "") : path);
        return folder.isEmpty() ? "." : folder;
    }

    private static int portOf(Matcher uri) {
        return uri.group("port") == null ? USUAL_PORT : Integer.parseInt(uri.group("port"));
    }

    /** What is empty is not given, as an unset variable leaves it. */
    private static SshServer.Login loginOf(ConnectionSettings settings, Matcher uri) {
        Arguments given = settings.arguments();
        String user = given.get(ConnectionSettings.USER).orElseGet(() -> decoded(uri.group("user")));
        Optional<String> password = given.get(ConnectionSettings.PASSWORD)
                .or(() -> Optional.of(decoded(uri.group("password"))))
                .filter(text -> !text.isEmpty());
        Optional<SshServer.Key> key = given.get(SftpKind.PRIVATE_KEY)
                .filter(text -> !text.isEmpty())
                .map(text -> text.contains("PRIVATE KEY")
                        ? new SshServer.KeyText(text)
                        : new SshServer.KeyFile(fileAt(text, settings)));
        if (user.isEmpty() || (password.isEmpty() && key.isEmpty())) {
            throw new InvalidException(
                    "\"" + settings.name() + "\" cannot log in. Give it a user, and a password or a private-key.");
        }
        return new SshServer.Login(
                user, password, key, given.get(SftpKind.PASSPHRASE).filter(text -> !text.isEmpty()));
    }

    private static Path fileAt(String path, ConnectionSettings settings) {
        String expanded = path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path;
        return settings.base().resolve(FileNames.pathOf(expanded));
    }

    private static String decoded(@Nullable String part) {
        return part == null ? "" : PercentEscapes.decode(part);
    }
}
