package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request on its connection: reads it, and sends the router's reply. */
final class Exchange {
    static final int LARGEST_BODY = 64 << 10;
    private static final int LONGEST_ADDRESS = 8 << 10;
    private static final int LARGEST_HEADERS = 64 << 10;
    private static final long MOST_SKIPPED = 256 << 20;
    private static final int TOO_LARGE = 413;
    private static final int CHUNK = 32 << 10;
    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);

    private final HttpExchange exchange;
    private final RequestThreads threads;

    Exchange(HttpExchange exchange, RequestThreads threads) {
        this.exchange = exchange;
        this.threads = threads;
    }

    /** An exception makes the server cut the connection. */
    void answer(Router router) throws IOException {
        send(reply(router));
    }

    private Reply reply(Router router) {
        if (exchange.getRequestURI().toString().length() > LONGEST_ADDRESS) {
            return Reply.error(414, "The address is longer than 8 KB. Send a shorter one.");
        }
        if (sizeOfHeaders() > LARGEST_HEADERS) {
            return Reply.error(431, "The headers are larger than 64 KB. Send fewer.");
        }
        if (announcedSize() > LARGEST_BODY) {
            return tooLarge();
        }
        byte[] body;
        try {
            body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
        } catch (IOException broken) {
            return lastOnItsConnection(Reply.error(400, "The body is cut short or malformed. Send it again."));
        }
        if (body.length > LARGEST_BODY) {
            return tooLarge();
        }
        Request request = new Request(
                exchange.getRequestMethod(),
                exchange.getRequestURI(),
                exchange.getRequestHeaders(),
                new String(body, UTF_8));
        return threads.undisturbed(() -> router.answer(request));
    }

    /** The server has refused a length that is no number. */
    private long announcedSize() {
        String length = exchange.getRequestHeaders().getFirst("Content-Length");
        return length == null ? 0 : Long.parseLong(length);
    }

    private static Reply tooLarge() {
        return lastOnItsConnection(Reply.error(TOO_LARGE, "The body is larger than 64 KB. No path takes that much."));
    }

    private long sizeOfHeaders() {
        return exchange.getRequestHeaders().values().stream()
                .flatMap(List::stream)
                .mapToLong(String::length)
                .sum();
    }

    private static Reply lastOnItsConnection(Reply reply) {
        return reply.with("Connection", "close");
    }

    private void send(Reply reply) throws IOException {
        if (reply.body() instanceof Reply.Later later) {
            var unused = later.reply().thenAcceptAsync(this::sendLate, threads);
            return;
        }
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(reply.status(), -1);
        } else if (reply.body() instanceof Reply.Text text) {
            byte[] body = text.text().getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
            // The server copies each write to a buffer of twice its size, which it keeps with the connection.
            for (int from = 0; from < body.length; from += CHUNK) {
                exchange.getResponseBody().write(body, from, Math.min(CHUNK, body.length - from));
            }
            if (reply.status() == TOO_LARGE) {
                skipRestOfRequest();
            }
        } else if (reply.body() instanceof Reply.Streamed streamed) {
            exchange.sendResponseHeaders(reply.status(), 0);
            stream(streamed.writing());
        }
        exchange.close();
    }

    /** Most clients read only when they have sent all, and would see a reset in place of the answer. */
    private void skipRestOfRequest() throws IOException {
        exchange.getResponseBody().flush();
        byte[] skipped = new byte[CHUNK];
        for (long total = 0; total < MOST_SKIPPED; total += CHUNK) {
            if (exchange.getRequestBody().readNBytes(skipped, 0, CHUNK) < CHUNK) {
                return;
            }
        }
    }

    private void sendLate(Reply reply) {
        try {
            send(reply);
        } catch (IOException gone) {
            LOG.debug("A client did not wait for its answer.", gone);
            exchange.close();
        }
    }

    private void stream(Reply.Writing writing) throws IOException {
        OutputStream out = new BufferedOutputStream(threads.toClient(exchange.getResponseBody()), CHUNK);
        threads.leaveWire();
        try {
            writing.writeTo(out);
            out.flush();
        } catch (RuntimeException failure) {
            LOG.warn("A download was cut short: {}", failure.getMessage(), failure);
            throw new IOException(failure);
        } finally {
            threads.enterWire();
        }
    }
}
