package dev.sluice.connections.system.tls;

import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Reads a connection's {@code ca-file}. */
public final class Authorities {
    private Authorities() {}

    /** TLS that trusts the certificates of this PEM file, and no others. */
    public static SSLContext trusting(Path file, String connection) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managersOf(read(file, connection)), null);
            return context;
        } catch (GeneralSecurityException failure) {
            throw unreadable(file, connection, failure);
        }
    }

    public static KeyStore read(Path file, String connection) {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("authority-" + trusted.size(), certificate);
            }
            return trusted;
        } catch (IOException | GeneralSecurityException failure) {
            throw unreadable(file, connection, failure);
        }
    }

    public static TrustManager[] managersOf(KeyStore trusted) throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        return trust.getTrustManagers();
    }

    private static InvalidException unreadable(Path file, String connection, Exception failure) {
        return new InvalidException(
                "The ca-file of connection " + connection + ", " + file
                        + ", cannot be read as certificates. Name a PEM file that the user that runs Sluice may read.",
                failure);
    }
}
