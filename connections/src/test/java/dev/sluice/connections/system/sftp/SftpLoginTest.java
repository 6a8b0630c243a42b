package dev.sluice.connections.system.sftp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.testing.SftpPlace;
import dev.sluice.connections.testing.TestPlace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyEncryptionContext;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SftpLoginTest {
    private final KeyPair ed25519 = SftpPlace.newKey("ssh-ed25519", 256);
    private Path folder;
    private SftpPlace place;
    private Map<String, String> settings;

    @BeforeEach
    void startServer(@TempDir Path temporary) {
        folder = temporary;
        place = new SftpPlace(temporary.resolve("files"));
        settings = new HashMap<>(place.settings());
    }

    @AfterEach
    void stopServer() {
        place.close();
    }

    @Test
    void anUnknownHostKeyIsRefusedBeforeThePasswordIsSent() {
        String fingerprint = settings.remove("fingerprint");
        List<String> sent = new CopyOnWriteArrayList<>();
        place.server().setPasswordAuthenticator((user, password, session) -> sent.add(password));

        assertThatThrownBy(this::ping)
                .isInstanceOf(UnavailableException.class)
                .hasMessageContainingAll("unknown host key", "fingerprint: \"" + fingerprint + "\"", "known-hosts");
        assertThat(sent).isEmpty();
    }

    @Test
    void aChangedHostKeyIsRefusedWithTheNewFingerprint() {
        place.hostKeys().set(0, ed25519);

        assertThatThrownBy(this::ping)
                .hasMessageContainingAll("changed host key", KeyUtils.getFingerPrint(ed25519.getPublic()));
    }

    @Test
    void theLineThatARefusalGivesMakesTheHostKnownWithoutARestart() throws IOException {
        Path knownHosts = useKnownHosts();
        try (FileConnection files = TestPlace.connect(settings)) {
            String refusal = requireNonNull(catchThrowable(files::ping).getMessage());
            String line = refusal.substring(refusal.indexOf(knownHosts + ": ") + (knownHosts + ": ").length());
            Files.writeString(knownHosts, "# partners\n\nnot a key\n" + line + "\n");

            assertThat(files.ping()).contains("SSH-2.0", place.folder().toString());
        }
    }

    @Test
    void aKeyThatIsRevokedOrKnownForAnotherPortIsNotTrusted() throws IOException {
        Path knownHosts = useKnownHosts();
        String key = PublicKeyEntry.toString(place.hostKeys().get(0).getPublic());

        Files.writeString(knownHosts, "127.0.0.1 " + key + "\n[127.0.0.1]:1 " + key);
        assertThatThrownBy(this::ping).hasMessageContaining("unknown host key");

        String line = "[127.0.0.1]:" + place.proxy().port() + " " + key + "\n";
        Files.writeString(knownHosts, line + "@revoked " + line);
        assertThatThrownBy(this::ping).hasMessageContaining("revokes");
    }

    @Test
    void anyOfTheServersKeysMayBeTheTrustedOne() {
        place.hostKeys().addAll(List.of(ed25519, SftpPlace.newKey("ssh-rsa", 1024)));

        for (KeyPair key : place.hostKeys()) {
            settings.put("fingerprint", KeyUtils.getFingerPrint(key.getPublic()));
            assertThat(ping()).contains("SSH-2.0");
        }
    }

    @Test
    void aWrongPasswordIsAnOutageThatDoesNotShowIt() {
        settings.put("password", "hunter2");

        assertThatThrownBy(this::ping)
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("refused the login of ada")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aKeyLogsInFromItsFileOrAsText() throws IOException, GeneralSecurityException {
        OpenSSHKeyEncryptionContext lock = new OpenSSHKeyEncryptionContext();
        lock.setCipherType("256");
        lock.setPassword("a long phrase");
        Path file = folder.resolve("id");
        try (OutputStream out = Files.newOutputStream(file)) {
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(ed25519, "test", lock, out);
        }
        place.authorise(ed25519.getPublic());
        settings.remove("password");

        settings.put("private-key", file + ".missing");
        assertThatThrownBy(this::ping).isInstanceOf(InvalidException.class).hasMessageContaining("no file");
        settings.put("private-key", file.toString());
        assertThatThrownBy(this::ping).isInstanceOf(InvalidException.class).hasMessageContaining("passphrase");
        settings.put("passphrase", "a long phrase");
        assertThat(ping()).contains("SSH-2.0");
        settings.put("private-key", Files.readString(file));
        assertThat(ping()).contains("SSH-2.0");
    }

    @Test
    void theUriNamesTheFolderAndMayHoldTheLogin() {
        assertThat(addressOf("sftp://ada:p%40ss@Host/srv//in box/")).isEqualTo("sftp://host:22/srv/in box/a");
        assertThat(addressOf("sftp://ada:pw@[::1]:2222/~/in")).isEqualTo("sftp://ada@[::1]:2222/~/in/a");
        assertThat(addressOf("sftp://ada:pw@host")).isEqualTo("sftp://ada@host:22/~/a");
        assertThat(addressOf("sftp://ada:pw@host/")).isEqualTo("sftp://host:22/a");
        assertThatThrownBy(() -> addressOf("sftp://ada@host")).hasMessageContaining("a password or a private-key");
        assertThatThrownBy(() -> addressOf("sftp://ada:hunter2@host:99999"))
                .isInstanceOf(InvalidException.class)
                .hasMessageNotContaining("hunter2");
    }

    private Path useKnownHosts() {
        Path file = folder.resolve("known_hosts");
        settings.remove("fingerprint");
        settings.put("known-hosts", file.toString());
        return file;
    }

    private String ping() {
        try (FileConnection files = TestPlace.connect(settings)) {
            return files.ping();
        }
    }

    /** Nothing is dialled for this. */
    private static String addressOf(String uri) {
        try (FileConnection files = TestPlace.connect(Map.of("uri", uri))) {
            return files.resolve("a").absolutePath();
        }
    }
}
