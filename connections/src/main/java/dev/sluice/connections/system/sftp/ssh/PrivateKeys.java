package dev.sluice.connections.system.sftp.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.util.security.SecurityUtils;

/** Reads the key that a connection logs in with. */
final class PrivateKeys {
    private PrivateKeys() {}

    static List<KeyPair> of(SshServer server) {
        return server.login()
                .key()
                .map(key -> parse(bytesOf(key, server), server))
                .orElse(List.of());
    }

    private static byte[] bytesOf(SshServer.Key key, SshServer server) {
        if (key instanceof SshServer.KeyText given) {
            return given.text().getBytes(UTF_8);
        }
        try {
            return Files.readAllBytes(((SshServer.KeyFile) key).file());
        } catch (IOException fault) {
            // What was taken for a path may be a key in a form that is not known, so it is not shown.
            throw new InvalidException(
                    subject(server) + " is no file that can be read. Give its path from the folder of"
                            + " the configuration, and let the user that runs Sluice read it.");
        }
    }

    private static List<KeyPair> parse(byte[] bytes, SshServer server) {
        FilePasswordProvider passphrase =
                server.login().passphrase().map(FilePasswordProvider::of).orElse(FilePasswordProvider.EMPTY);
        List<KeyPair> keys = new ArrayList<>();
        try {
            Iterable<KeyPair> found = SecurityUtils.loadKeyPairIdentities(
                    null, NamedResource.ofName("private-key"), new ByteArrayInputStream(bytes), passphrase);
            if (found != null) {
                found.forEach(keys::add);
            }
        } catch (IOException | GeneralSecurityException | RuntimeException locked) {
            throw new InvalidException(
                    subject(server) + " is locked or damaged. Give the connection the key's passphrase.");
        }
        if (keys.isEmpty()) {
            throw new InvalidException(subject(server) + " is not a private key in OpenSSH or PEM form. Name the file"
                    + " without .pub, and export a PuTTY key for OpenSSH.");
        }
        return keys;
    }

    private static String subject(SshServer server) {
        return "The private-key of connection " + server.connection();
    }
}
