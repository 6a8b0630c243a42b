package dev.sluice.connections.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** A folder behind an SFTP server on loopback. Starting one takes a few milliseconds, so each test has its own. */
public final class SftpPlace extends FolderPlace implements TestPlace.Remote {
    public static final String USER = "ada";
    public static final String PASSWORD = "open-sesame";

    private final TcpProxy proxy = new TcpProxy(this::serverPort);
    private final List<KeyPair> hostKeys = new CopyOnWriteArrayList<>(List.of(newKey("ecdsa-sha2-nistp256", 256)));
    private final List<PublicKey> authorised = new CopyOnWriteArrayList<>();
    private final SftpSubsystemFactory sftp = new SftpSubsystemFactory();
    private volatile SshServer server;

    public SftpPlace(Path folder) {
        super(folder);
        server = start();
    }

    public static KeyPair newKey(String type, int bits) {
        try {
            return KeyUtils.generateKeyPair(type, bits);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The server's keys, which a test may change. */
    public List<KeyPair> hostKeys() {
        return hostKeys;
    }

    public void authorise(PublicKey key) {
        authorised.add(key);
    }

    /** For the sessions that start from now on. */
    public void listen(SftpEventListener listener) {
        sftp.addSftpEventListener(listener);
    }

    public SshServer server() {
        return server;
    }

    @Override
    public Map<String, String> settings() {
        return Map.of(
                "uri",
                "sftp://127.0.0.1:" + proxy.port() + folder(),
                "user",
                USER,
                "password",
                PASSWORD,
                "fingerprint",
                KeyUtils.getFingerPrint(hostKeys.get(0).getPublic()));
    }

    @Override
    public TcpProxy proxy() {
        return proxy;
    }

    @Override
    public void restartServer() {
        stop();
        server = start();
    }

    @Override
    public void close() {
        proxy.close();
        stop();
    }

    private int serverPort() {
        return server.getPort();
    }

    private SshServer start() {
        SshServer started = SshServer.setUpDefaultServer();
        started.setHost("127.0.0.1");
        started.setKeyPairProvider(KeyPairProvider.wrap(hostKeys));
        started.setPasswordAuthenticator((user, password, session) -> user.equals(USER) && password.equals(PASSWORD));
        started.setPublickeyAuthenticator((user, key, session) -> KeyUtils.findMatchingKey(key, authorised) != null);
        // The exchanges that the library prefers take most of a test's time.
        started.setKeyExchangeFactories(started.getKeyExchangeFactories().stream()
                .filter(exchange -> exchange.getName().startsWith("curve25519"))
                .toList());
        started.setSubsystemFactories(List.of(sftp));
        CoreModuleProperties.TCP_NODELAY.set(started, true);
        try {
            started.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return started;
    }

    private void stop() {
        try {
            server.stop(true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
