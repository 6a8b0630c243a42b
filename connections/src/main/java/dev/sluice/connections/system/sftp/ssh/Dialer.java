package dev.sluice.connections.system.sftp.ssh;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.thread.Threads;
import java.io.IOException;
import java.security.KeyPair;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.apache.sshd.client.ClientBuilder;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.auth.password.PasswordIdentityProvider;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.AttributeRepository;
import org.apache.sshd.common.NamedFactory;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.signature.Signature;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.sftp.SftpModuleProperties;
import org.apache.sshd.sftp.client.SftpClientFactory;

/** Logs in to one server, with what the connection gives and nothing that lies in the user's home. */
final class Dialer {
    private static final AttributeRepository.AttributeKey<HostCheck> HOST_CHECK =
            new AttributeRepository.AttributeKey<>();

    /** The one that every server speaks, so that all behave alike. */
    private static final int SFTP_VERSION = 3;

    private final SshServer server;
    private final SshClient client;
    private final List<NamedFactory<Signature>> signatures;
    private final ScheduledThreadPoolExecutor watchdog;

    Dialer(SshServer server) {
        this.server = server;
        client = ClientBuilder.builder()
                .hostConfigEntryResolver(HostConfigEntryResolver.EMPTY)
                .serverKeyVerifier((session, address, key) ->
                        session.getConnectionContext().getAttribute(HOST_CHECK).accepts(key))
                .build();
        client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        client.setPasswordIdentityProvider(PasswordIdentityProvider.EMPTY_PASSWORDS_PROVIDER);
        // The processor does AES, while the library's first choice is done in Java.
        client.setCipherFactories(client.getCipherFactories().stream()
                .sorted(Comparator.comparing(cipher -> !cipher.getName().startsWith("aes")))
                .toList());
        signatures = client.getSignatureFactories().stream()
                .filter(signature -> !signature.getName().contains("-cert-"))
                .toList();
        client.setSignatureFactories(signatures);
        CoreModuleProperties.NIO_WORKERS.set(client, 2);
        CoreModuleProperties.TCP_NODELAY.set(client, true);
        CoreModuleProperties.SOCKET_KEEPALIVE.set(client, true);
        CoreModuleProperties.PASSWORD_PROMPTS.set(client, 1);
        CoreModuleProperties.IO_CONNECT_TIMEOUT.set(client, server.connectTimeout());
        // A download may stand still for as long as its reader is busy. Calls have their own limit.
        CoreModuleProperties.IDLE_TIMEOUT.set(client, Duration.ZERO);
        SftpModuleProperties.SFTP_CHANNEL_OPEN_TIMEOUT.set(client, server.timeOut());
        client.getProperties().putAll(server.natives());
        client.start();
        watchdog = new ScheduledThreadPoolExecutor(1, Threads.named("sftp-watchdog-" + server.connection()));
        watchdog.setRemoveOnCancelPolicy(true);
    }

    SftpSession dial() {
        List<KeyPair> keys = PrivateKeys.of(server);
        HostCheck check = new HostCheck(server);
        while (true) {
            int refusedBefore = check.refusedTypes().size();
            try {
                return logIn(keys, check);
            } catch (IOException | RuntimeException fault) {
                if (check.refusedTypes().size() == refusedBefore) {
                    throw failure(fault);
                }
            }
            if (!check.mayHaveAnother()) {
                client.setSignatureFactories(signatures);
                throw check.refusal();
            }
            askLastFor(check.refusedTypes());
        }
    }

    void close() {
        watchdog.shutdownNow();
        client.stop();
    }

    private SftpSession logIn(List<KeyPair> keys, HostCheck check) throws IOException {
        ClientSession session = client.connect(
                        server.login().user(),
                        server.host(),
                        server.port(),
                        AttributeRepository.ofKeyValuePair(HOST_CHECK, check),
                        null)
                .verify(server.connectTimeout())
                .getSession();
        try {
            keys.forEach(session::addPublicKeyIdentity);
            server.login().password().ifPresent(session::addPasswordIdentity);
            session.auth().verify(server.connectTimeout());
            return new SftpSession(
                    server, SftpClientFactory.instance().createSftpClient(session, SFTP_VERSION), watchdog);
        } catch (IOException | RuntimeException fault) {
            session.close(true);
            throw fault;
        }
    }

    /** The order stays for later logins, which thus get the trusted key at once. */
    private void askLastFor(List<String> keyTypes) {
        client.setSignatureFactories(signatures.stream()
                .sorted(Comparator.comparing(
                        signature -> keyTypes.contains(KeyUtils.getCanonicalKeyType(signature.getName()))))
                .toList());
    }

    private UnavailableException failure(Exception fault) {
        if (fault instanceof SshException ssh
                && ssh.getDisconnectCode() == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE) {
            return new UnavailableException(
                    server + " refused the login of " + server.login().user()
                            + ". Check the connection's user, and its password or private-key.",
                    fault);
        }
        return new UnavailableException(
                server + " cannot be reached: " + SftpSession.reasonOf(fault)
                        + ". Check its address, and that it runs and offers SFTP.",
                fault);
    }
}
