package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.runner.testing.TestCertificates;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class WebTlsTest extends WebFixture {
    @Test
    void aCertificateIsCheckedAndNothingSecretGoesOnToPlainHttp() throws Exception {
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(TestCertificates.forLocalhost(site, "ca.pem")));
        secure.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("Location", server.url() + "/a.csv");
            exchange.sendResponseHeaders(307, -1);
            exchange.close();
        });
        secure.start();
        try {
            String uri = "uri: 'https://localhost:" + secure.getAddress().getPort() + "', token: hush-1";
            server.on("/a.csv", reply(200, CSV));
            site.write("inbox/a.csv", CSV);

            site.connection("api", "{" + uri + "}");
            assertThat(site.sluice("connection", "ping", "api").out()).contains("certificate is not trusted");

            site.connection("api", "{" + uri + ", ca-file: ca.pem}");
            assertThat(printed("a.csv@api")).isEqualTo(CSV);
            assertThat(site.sluice("data", "copy", "a.csv@inbox", "@api").err()).contains("meant for TLS");
            assertThat(server.lines()).containsExactly("GET /a.csv");
            assertThat(server.seen().get(0).header("Authorization")).isNull();
        } finally {
            secure.stop(0);
        }
    }
}
