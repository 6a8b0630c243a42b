package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.site.ListenAddress;
import dev.sluice.runner.testing.Http;
import dev.sluice.runner.testing.Http.Answer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpPortTest {
    private static final String TOKEN = "a-token-for-Zoë";
    private static final List<Route> ROUTES = List.of(
            Route.open("/health", call -> Reply.json(200, "fine")),
            Route.guarded(Method.GET, "/things/{name}", call -> Reply.json(200, call.variable("name"))),
            Route.guarded(Method.POST, "/things/{name}", call -> Reply.json(200, "changed")),
            Route.guarded(Method.GET, "/down", call -> {
                throw new UnavailableException("The password hunter2 was refused.");
            }),
            Route.guarded(Method.GET, "/faulty", call -> {
                throw new IllegalStateException("an inner detail");
            }));

    private HttpPort port;

    @AfterEach
    void close() {
        Optional.ofNullable(port).ifPresent(HttpPort::close);
    }

    @Test
    void decodesEachPartOfThePathByItself() {
        assertThat(open().get("/things/a%2Fb+c%20%C3%AB?x=1").body()).isEqualTo("\"a/b+c ë\"\n");
    }

    @Test
    void answersHeadAsGetWithoutTheBody() {
        Answer answer = open().send("HEAD", "/health");

        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.body()).isEmpty();
    }

    @Test
    void refusesAWrongPathOrMethodInJson() {
        Http http = open();

        Answer missing = http.get("/nothing");
        assertThat(missing.status()).isEqualTo(404);
        assertThat(missing.body()).startsWith("{\"error\":\"There is nothing");

        Answer wrong = http.send("PUT", "/things/a");
        assertThat(wrong.status()).isEqualTo(405);
        assertThat(wrong.head()).contains("allow: get, post", "content-type: application/json");
        assertThat(http.get("/things/%zz").status()).isEqualTo(400);
    }

    @Test
    void aFailingRouteShowsNoSecretAndNoInnards() {
        Http http = open();

        assertThat(http.get("/down"))
                .extracting(Answer::status, Answer::body)
                .containsExactly(503, "{\"error\":\"The password *** was refused.\"}\n");
        assertThat(http.get("/faulty").status()).isEqualTo(500);
        assertThat(http.get("/faulty").body()).doesNotContain("inner detail");
    }

    @Test
    void aTokenGuardsAllButTheOpenRoutes() {
        Http http = open(Optional.of(TOKEN));

        assertThat(http.get("/health").status()).isEqualTo(200);
        assertThat(http.get("/nothing").status()).isEqualTo(401);
        assertThat(http.get("/things/a").head()).contains(" 401 ", "www-authenticate: bearer");
        for (String wrong : List.of("Bearer", "Bearer a-token", "Bearer " + TOKEN + "s", "Basic " + TOKEN, TOKEN)) {
            assertThat(http.get("/things/a", "Authorization: " + wrong).status())
                    .as(wrong)
                    .isEqualTo(401);
        }
        assertThat(http.get("/things/a", "Authorization: bearer " + TOKEN, "Host: sluice.example")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void withoutATokenOnlyALoopbackHostIsServed() {
        Http http = open();

        for (String own : List.of("localhost", "LocalHost:8710", "127.0.0.1:1", "[::1]:8710")) {
            assertThat(http.get("/things/a", "Host: " + own).status()).as(own).isEqualTo(200);
        }
        for (String foreign : List.of("elsewhere.example", "localhost.example", "127.0.0.1.example:80", "")) {
            assertThat(http.get("/things/a", "Host: " + foreign).status())
                    .as(foreign)
                    .isEqualTo(403);
            assertThat(http.get("/health", "Host: " + foreign).status())
                    .as(foreign)
                    .isEqualTo(200);
        }
    }

    @Test
    void aForeignOriginChangesNothingEvenWithTheToken() {
        Http http = open(Optional.of(TOKEN));
        String bearer = "Authorization: Bearer " + TOKEN;

        for (String foreign : List.of("http://elsewhere.example", "http://127.0.0.1:1", "null")) {
            assertThat(http.send("POST", "/things/a", bearer, "Origin: " + foreign)
                            .status())
                    .as(foreign)
                    .isEqualTo(403);
        }
        assertThat(http.send("POST", "/things/a", bearer, "Origin: " + port.uri())
                        .status())
                .isEqualTo(200);
        assertThat(http.send("POST", "/things/a", bearer).status()).isEqualTo(200);
    }

    @Test
    void willNotListenBeyondLoopbackWithoutAToken() {
        InetSocketAddress everywhere = new InetSocketAddress(0);

        assertThatThrownBy(() -> new Guard(Optional.empty(), List.of()).permitListening(everywhere))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("without a token");
    }

    @Test
    void answersWhileMoreClientsStallThanItHasThreads() throws IOException {
        Http http = open();
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 3 * HttpPort.THREADS; i++) {
                stalled.add(http.begin("GET /health HTTP/1.1\r\n"));
            }

            assertThat(http.get("/health").status()).isEqualTo(200);
            // Had the answer waited for the server's own time limit, that would have ended them all.
            assertThat(stalled).anyMatch(HttpPortTest::isStillServed);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aBodyThatIsTooLargeIsRefusedBeforeItComesAndAlsoWhenAllOfItIsSent() throws IOException {
        Http http = open();
        int size = 32 << 20;
        String head = "POST /things/a HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + size + "\r\n\r\n";

        try (Socket early = http.begin(head)) {
            assertThat(new String(early.getInputStream().readNBytes(12), UTF_8)).endsWith("413");
        }
        try (Socket whole = http.begin(head)) {
            whole.getOutputStream().write(new byte[size]);
            assertThat(whole.getInputStream()).asString(UTF_8).contains("413", "larger than 64 KB");
        }
    }

    private static boolean isStillServed(Socket socket) {
        try {
            socket.getOutputStream().write("\r\n".getBytes(UTF_8));
            return socket.getInputStream().read() == 'H';
        } catch (IOException dismissed) {
            return false;
        }
    }

    private Http open() {
        return open(Optional.empty());
    }

    private Http open(Optional<String> token) {
        port = HttpPort.open(
                new ListenAddress("127.0.0.1", 0),
                new Guard(token, List.of()),
                new Secrets(List.of("hunter2")),
                ROUTES,
                List.of());
        return new Http(port.uri().getPort());
    }
}
