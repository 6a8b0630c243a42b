package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.system.file.disk.Faults;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.apache.sshd.common.digest.BuiltinDigests;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges the host keys that a server shows during one login. No key is ever trusted, or written down, on first sight. */
final class HostCheck {
    private static final Logger LOG = LoggerFactory.getLogger(HostCheck.class);
    private static final String REVOKED = "revoked";

    private final SshServer server;
    private final Set<String> trusted = new HashSet<>();
    private final Set<String> revoked = new HashSet<>();
    private final List<PublicKey> refused = new CopyOnWriteArrayList<>();

    HostCheck(SshServer server) {
        this.server = server;
        trusted.addAll(server.trust().fingerprints());
        server.trust().knownHosts().ifPresent(file -> linesOf(file).forEach(this::learn));
    }

    boolean accepts(PublicKey key) {
        String fingerprint = fingerprintOf(key);
        boolean accepted = trusted.contains(fingerprint) && !revoked.contains(fingerprint);
        if (!accepted) {
            refused.add(key);
        }
        return accepted;
    }

    /** The type of each key that was refused, in order. */
    List<String> refusedTypes() {
        return refused.stream().map(KeyUtils::getKeyType).toList();
    }

    /** A server has a key of each of several types, and the one that is trusted need not be the first that it shows. */
    boolean mayHaveAnother() {
        List<String> types = refusedTypes();
        return !trusted.isEmpty() && Set.copyOf(types).size() == types.size();
    }

    UnavailableException refusal() {
        PublicKey key = refused.get(0);
        String fingerprint = fingerprintOf(key);
        String shown = KeyUtils.getKeyType(key) + " " + fingerprint;
        if (revoked.contains(fingerprint)) {
            return new UnavailableException(
                    server + " has a host key that known-hosts revokes: " + shown + ". Ask its owner for a new one.");
        }
        String problem = trusted.isEmpty()
                ? " has an unknown host key: " + shown + "."
                : " has a changed host key: " + shown
                        + " is not one that is trusted. Another machine may be posing as it.";
        String name = server.port() == 22 ? server.host() : "[" + server.host() + "]:" + server.port();
        String otherWay = server.trust()
                .knownHosts()
                .map(file -> ", or add this line to " + file + ": " + name + " " + PublicKeyEntry.toString(key))
                .orElse(", or name a known-hosts file that has the key.");
        return new UnavailableException(
                server + problem + " Compare the fingerprint with its owner's. If they agree, give the"
                        + " connection fingerprint: \"" + fingerprint + "\"" + otherWay);
    }

    private static String fingerprintOf(PublicKey key) {
        return KeyUtils.getFingerPrint(BuiltinDigests.sha256, key);
    }

    private List<String> linesOf(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException notYet) {
            return List.of();
        } catch (IOException fault) {
            throw Faults.reading("The known-hosts file of connection " + server.connection(), fault);
        }
    }

    /** As in OpenSSH, a line that cannot be read spoils no other. */
    private void learn(String line) {
        try {
            KnownHostEntry entry = KnownHostEntry.parseKnownHostEntry(line);
            if (entry == null || !entry.isHostMatch(server.host(), server.port())) {
                return;
            }
            String fingerprint =
                    fingerprintOf(entry.getKeyEntry().resolvePublicKey(null, PublicKeyEntryResolver.FAILING));
            if (entry.getMarker() == null) {
                trusted.add(fingerprint);
            } else if (entry.getMarker().equals(REVOKED)) {
                revoked.add(fingerprint);
            }
        } catch (IOException | GeneralSecurityException | RuntimeException unreadable) {
            LOG.debug("A line of known-hosts is passed over: {}", unreadable.toString());
        }
    }
}
