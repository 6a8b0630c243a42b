package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.site.ListenAddress;
import dev.sluice.runner.testing.Http;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExchangeTest {
    private static final String SESSION = "Cookie: other=1; session=open";

    private record Wish(boolean fromStart) {}

    private final CompletableFuture<Reply> slow = new CompletableFuture<>();
    private final CountDownLatch asked = new CountDownLatch(HttpPort.THREADS + 1);
    private final Extension login = new Extension() {
        @Override
        public List<Route> routes() {
            return List.of(
                    Route.withoutToken(
                            Method.POST,
                            "/login",
                            call -> Reply.redirect(
                                    "/" + call.request().form().text("to").orElse(""))),
                    Route.guarded(
                            Method.POST,
                            "/wish",
                            call -> Reply.json(
                                    200, call.request().json(Wish.class).orElseThrow())),
                    Route.guarded(Method.GET, "/slow", call -> {
                        asked.countDown();
                        return Reply.later(slow);
                    }),
                    Route.guarded(
                            Method.GET,
                            "/broken",
                            call -> Reply.streamed("text/plain", out -> {
                                throw new IOException("The disk is gone.");
                            })),
                    Route.guarded(Method.GET, "/file", call -> Reply.streamed("text/plain", out -> out.write('x'))));
        }

        @Override
        public boolean admits(Request request) {
            return request.cookie("session").equals(Optional.of("open"));
        }
    };
    private final HttpPort port = HttpPort.open(
            new ListenAddress("127.0.0.1", 0),
            new Guard(Optional.of("token"), List.of(login)),
            Secrets.NONE,
            login.routes(),
            List.of(login));
    private final Http http = new Http(port.uri().getPort());

    @AfterEach
    void close() {
        port.close();
    }

    @Test
    void aSessionStandsInForTheTokenAndNotForTheOrigin() {
        assertThat(http.get("/file").status()).isEqualTo(401);
        assertThat(http.get("/file", SESSION).status()).isEqualTo(200);
        assertThat(http.send("POST", "/wish", SESSION, "Origin: http://elsewhere.example")
                        .status())
                .isEqualTo(403);
        assertThat(http.send("POST", "/login", "Origin: http://elsewhere.example")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void readsFormsAndJsonAndRefusesWhatIsMalformedOrOversized() throws IOException {
        assertThat(post("/login", "to=a%2Db")).contains(" 303 ", "Location: /a-b");
        assertThat(post("/wish", "{\"from_start\": true}")).endsWith("{\"from_start\":true}\n");
        assertThat(post("/login", "to=%")).contains(" 400 ", "hexadecimal");
        assertThat(post("/wish", "{")).contains(" 400 ", "JSON");
        assertThat(post("/wish", " ".repeat(Exchange.LARGEST_BODY + 1))).contains(" 413 ", "larger");
        assertThat(http.get("/" + "a".repeat(9000)).status()).isEqualTo(414);
        assertThat(http.get("/file", "Filler: " + "a".repeat(70_000)).status()).isEqualTo(431);
    }

    @Test
    void aDownloadThatFailsLacksItsEnd() {
        assertThat(http.get("/file", SESSION).body()).isEqualTo("1\r\nx\r\n0\r\n\r\n");
        assertThat(http.get("/broken", SESSION).body()).isEmpty();
    }

    @Test
    void repliesThatComeLaterHoldNoThread() throws IOException {
        List<Socket> waiting = new ArrayList<>();
        for (int i = 0; i <= HttpPort.THREADS; i++) {
            waiting.add(http.begin("GET /slow HTTP/1.1\r\nConnection: close\r\n" + SESSION + "\r\n\r\n"));
        }
        await().until(() -> asked.getCount() == 0);
        assertThat(http.get("/file", SESSION).status()).isEqualTo(200);

        slow.completeExceptionally(new UnavailableException("It is down."));

        for (Socket socket : waiting) {
            try (socket) {
                assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                        .contains(" 503 ", "It is down.");
            }
        }
    }

    private String post(String path, String body) throws IOException {
        String head = "POST " + path + " HTTP/1.1\r\nConnection: close\r\n" + SESSION + "\r\nContent-Length: "
                + body.length();
        try (Socket socket = http.begin(head + "\r\n\r\n" + body)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
