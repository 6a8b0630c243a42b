package dev.sluice.runner.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Certificates for test servers. */
public final class TestCertificates {
    private TestCertificates() {}

    /** A server's side of TLS. Its self-signed certificate is written to the site as {@code pem}. */
    public static SSLContext forLocalhost(TestSite site, String pem) throws Exception {
        String password = "changeit";
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(
                "-genkeypair -alias server -keyalg EC -dname CN=localhost -ext san=dns:localhost".split(" ", -1)));
        command.addAll(List.of(
                "-storepass", password, "-keystore", site.path("keys.p12").toString()));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(site.path("keys.p12").toFile(), password.toCharArray());
        site.write(
                pem,
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate("server").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, password.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return context;
    }
}
