package dev.sluice.connections.system.sftp;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.TimeLimits;
import dev.sluice.connections.system.remote.RemoteFolder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes the URIs that start with {@code sftp:}. */
public final class SftpKind implements ConnectionKind {
    static final Argument<Optional<String>> PRIVATE_KEY = Argument.of(
                    "private-key",
                    ValueTypes.TEXT,
                    "The key to log in with, in OpenSSH or PEM form: its file, or its text.")
            .aliases("key", "key-file", "private-key-file", "identity-file")
            .secret()
            .optional();
    static final Argument<Optional<String>> PASSPHRASE = Argument.of(
                    "passphrase", ValueTypes.TEXT, "What unlocks the private key.")
            .aliases("key-passphrase", "private-key-passphrase")
            .secret()
            .optional();
    static final Argument<Optional<String>> KNOWN_HOSTS = Argument.of(
                    "known-hosts",
                    ValueTypes.TEXT,
                    "A file of trusted host keys, as OpenSSH keeps it. It is read at each login.")
            .aliases("known-hosts-file")
            .optional();
    static final Argument<List<String>> FINGERPRINT = Argument.of(
                    "fingerprint",
                    ValueTypes.listOf(ValueTypes.single("fingerprint", SftpSettings::fingerprintIn)),
                    "The host key to trust, as `SHA256:…`. List two while the server changes its key.")
            .aliases("fingerprints", "host-key", "host-key-fingerprint", "host-fingerprint")
            .orElse(List.of(), "");
    static final Argument<RemoveBy> REMOVE_BY = Argument.of(
                    "remove-by",
                    ValueTypes.choice(RemoveBy.class),
                    "How a settled source leaves its name. Use `delete` if the server forbids renaming.")
            .defaultsTo("rename");
    static final Argument<Duration> CONNECT_TIMEOUT = TimeLimits.toConnect(
                    "How long to wait for a connection, and then for the login.")
            .defaultsTo("15s");
    static final Argument<Duration> TIME_OUT = TimeLimits.toAnswer(
                    "How long the server may take to answer, or to give or take more of a file.")
            .aliases("timeout")
            .defaultsTo("1m");
    static final Argument<Map<String, String>> NATIVES = Argument.of(
                    "natives",
                    ValueTypes.mapOf(ValueTypes.TEXT),
                    "Properties of Apache MINA SSHD, by its own names, such as `heartbeat-interval`. Times are in milliseconds.")
            .orElse(Map.of(), "");
    static final Argument<Integer> POOL_SIZE = Argument.of(
                    "pool-size",
                    ValueTypes.integerFrom(1),
                    "The most sessions that are kept open between uses. Each transfer in progress has its own besides.")
            .defaultsTo("4");

    private static final Pattern SCHEME = Pattern.compile("(?i)sftp:");

    /** How a source leaves its name. */
    enum RemoveBy {
        RENAME,
        DELETE
    }

    @Override
    public String title() {
        return "SFTP server";
    }

    @Override
    public String help() {
        return "`sftp://host:22/srv/inbox`, or `sftp://host/~/inbox` for a folder below the one that the login starts in."
                + " It needs a `password` or a `private-key`, and `known-hosts` or a `fingerprint`."
                + " See [remote files](../remote.md).";
    }

    @Override
    public boolean accepts(String uri) {
        return SCHEME.matcher(uri).lookingAt();
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                PRIVATE_KEY,
                PASSPHRASE,
                KNOWN_HOSTS,
                FINGERPRINT,
                REMOVE_BY,
                CONNECT_TIMEOUT,
                TIME_OUT,
                NATIVES,
                POOL_SIZE);
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        return new RemoteFolder(settings, new SftpStore(SftpSettings.of(settings)));
    }
}
