package dev.sluice.connections.system.smtp;

import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** TLS with the server's certificate and host name checked. */
final class Tls {
    private Tls() {}

    static Socket over(Socket plain, SmtpServer server) throws IOException {
        SSLSocket socket = (SSLSocket) factory(server).createSocket(plain, server.host(), server.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        // The rules for a mail server's name are those for a web server's.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** The authorities are read anew each time, so a renewed file needs no restart. */
    static SSLSocketFactory factory(SmtpServer server) {
        return server.authorities().map(file -> trusting(file, server)).orElseGet(() ->
                (SSLSocketFactory) SSLSocketFactory.getDefault());
    }

    private static SSLSocketFactory trusting(Path file, SmtpServer server) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException failure) {
            throw new InvalidException(
                    "The ca-file of connection " + server.connection() + ", " + file
                            + ", cannot be read as certificates. Name a PEM file that the user that runs Sluice may read.",
                    failure);
        }
    }
}
