package dev.sluice.connections.system.sftp.ssh;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where a server is, how it is known, and how it is logged in to. */
public record SshServer(
        String connection,
        String host,
        int port,
        Login login,
        Trust trust,
        Duration connectTimeout,
        Duration timeOut,
        int mostIdle,
        Map<String, String> natives) {

    /** Only the user is ever shown. */
    public record Login(String user, Optional<String> password, Optional<Key> key, Optional<String> passphrase) {
        @Override
        public String toString() {
            return user;
        }
    }

    /** Where a private key is. */
    public sealed interface Key {}

    /** It is read at each login. */
    public record KeyFile(Path file) implements Key {}

    /** It stands in the configuration, and is never shown. */
    public record KeyText(String text) implements Key {
        @Override
        public String toString() {
            return "a private key";
        }
    }

    /** A host key is trusted if either has it, unless the file revokes it. */
    public record Trust(Optional<Path> knownHosts, List<String> fingerprints) {}

    public String hostAndPort() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** As a message names it. */
    @Override
    public String toString() {
        return "The SFTP server of connection " + connection + " (" + hostAndPort() + ")";
    }
}
