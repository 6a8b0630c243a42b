package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.system.tls.Authorities;
import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.testing.TestCertificates;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.KeyStore;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebNativesTest extends WebFixture {
    private static final String PASSWORD = "changeit";

    @Test
    void aConnectionGoesThroughItsOwnProxy() {
        try (TestWebServer proxy = new TestWebServer()) {
            proxy.on("/v1/a.csv", reply(200, CSV));
            api("natives: {http.proxyHost: 127.0.0.1, http.proxyPort: "
                    + URI.create(proxy.url()).getPort() + "}");

            assertThat(printed("a.csv@api")).isEqualTo(CSV);
            assertThat(proxy.lines()).containsExactly("GET " + server.url() + "/v1/a.csv");
            assertThat(server.seen()).isEmpty();
        }
    }

    @Test
    void aCertificateIsShownToTheConnectionsServerAndToNoOther() throws Exception {
        SSLContext tls = demandingItsOwnCertificate();
        HttpsServer other = serve(tls, reply(200, CSV));
        HttpsServer own = serve(tls, exchange -> {
            boolean moved = exchange.getRequestURI().getPath().equals("/moved.csv");
            (moved ? reply(302, "", "Location", urlOf(other)) : reply(200, CSV)).to(exchange);
        });
        try {
            String trust = "javax.net.ssl.trustStore: keys.p12, javax.net.ssl.trustStorePassword: " + PASSWORD;
            String keys = "javax.net.ssl.keyStore: keys.p12, javax.net.ssl.keyStorePassword: ";

            site.connection("api", "{uri: '%s', natives: {%s}}".formatted(urlOf(own), trust));
            assertThat(site.sluice("connection", "ping", "api").exitCode()).isOne();

            site.connection("api", "{uri: '%s', natives: {%s, %s}}".formatted(urlOf(own), trust, keys + PASSWORD));
            assertThat(printed("a.csv@api")).isEqualTo(CSV);
            assertThatThrownBy(() -> resource("moved.csv@api").count())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining(urlOf(other));

            site.connection("api", "{uri: '%s', ca-file: ca.pem, natives: {%s}}".formatted(urlOf(own), keys + "hush"));
            assertThat(site.sluice("data", "print", "a.csv@api").err())
                    .contains("Check its password")
                    .doesNotContain("hush");
        } finally {
            own.stop(0);
            other.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            natives: {https.proxyHots: a}                          | https.proxyHost
            natives: {https.proxyPort: 3128}                       | no effect without https.proxyHost
            natives: {http.proxyHost: a, http.proxyPort: 70000}    | at most 65535
            natives: {javax.net.ssl.trustStore: a}, ca-file: b     | Keep one
            """)
    void thoseThatWouldDoNothingAreRefused(String settings, String reason) {
        api(settings);
        TestSite.Result result = site.sluice("connection", "list");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(reason);
    }

    @Test
    void aRequestWaitsForRoomInThePoolUntilItIsCancelled() {
        api("pool-size: 1");
        CountDownLatch answer = new CountDownLatch(1);
        server.on("/v1/a.csv", exchange -> {
            answer.await();
            reply(200, CSV).to(exchange);
        });
        Catalog catalog = site.open().environment().catalog().with(MemoryConnection.in(site.path("scratch")));
        DataUri uri = new DataUri("a.csv", "api");
        CompletableFuture<Long> first =
                CompletableFuture.supplyAsync(() -> catalog.resolve(uri).count());
        await().until(() -> server.seen().size() == 1);
        AtomicInteger checks = new AtomicInteger();
        Cancellation impatient = new Cancellation(() -> {
            if (checks.incrementAndGet() > 3) {
                throw new CancellationException();
            }
        });

        assertThatThrownBy(() -> catalog.with(impatient).resolve(uri).count())
                .isInstanceOf(CancellationException.class);
        assertThat(server.seen()).hasSize(1);

        answer.countDown();
        assertThat(first.join() + catalog.resolve(uri).count()).isEqualTo(4);
    }

    @Test
    void theWaitForRoomIsNoPartOfTheTimeLimit() {
        api("pool-size: 1, time-out: 1s");
        server.on("/v1/a.csv", reply(200, CSV)).on("/v1/slow.csv", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            for (int line = 0; line < 12; line++) {
                exchange.getResponseBody().write("1\n".getBytes(UTF_8));
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        });
        Catalog catalog = site.open().environment().catalog().with(MemoryConnection.in(site.path("scratch")));
        CompletableFuture<Long> slow = CompletableFuture.supplyAsync(
                () -> catalog.resolve(new DataUri("slow.csv", "api")).count());
        await().pollInterval(Duration.ofMillis(10)).until(() -> server.seen().size() == 1);

        assertThat(catalog.resolve(new DataUri("a.csv", "api")).count()).isEqualTo(2);
        assertThat(slow.join()).isEqualTo(11);
    }

    @Test
    void oneStepReadsAndWritesThroughAPoolOfOne() {
        api("pool-size: 1");
        server.on("/v1/a.csv", reply(200, CSV)).on("/v1/in", reply(200, ""));
        succeed("data", "copy", "a.csv@api", "in@api");
        assertThat(server.lines()).containsExactly("GET /v1/a.csv", "POST /v1/in");
    }

    private SSLContext demandingItsOwnCertificate() throws Exception {
        TestCertificates.forLocalhost(site, "ca.pem");
        KeyStore keys = KeyStore.getInstance(site.path("keys.p12").toFile(), PASSWORD.toCharArray());
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), Authorities.managersOf(keys), null);
        return tls;
    }

    private static HttpsServer serve(SSLContext tls, TestWebServer.Reply reply) throws IOException {
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = tls.getDefaultSSLParameters();
                parameters.setNeedClientAuth(true);
                connection.setSSLParameters(parameters);
            }
        });
        secure.createContext("/", exchange -> {
            try (exchange) {
                reply.to(exchange);
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        });
        secure.start();
        return secure;
    }

    private static String urlOf(HttpsServer secure) {
        return "https://localhost:" + secure.getAddress().getPort() + "/";
    }
}
