package dev.sluice.runner.pipelinetest.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.system.http.Responder;
import dev.sluice.connections.uri.Urls;
import dev.sluice.runner.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands for every web server: it gives the answers that a case has given, and keeps what is sent to it. */
public final class OfflineWeb implements Responder {
    private static final Reply NO_CONTENT = new Reply(MediaType.BYTES, InputStream::nullInputStream);

    private final Map<URI, Reply> replies = new ConcurrentHashMap<>();
    private final List<SentRequest> sent = new CopyOnWriteArrayList<>();

    /** From now on, any request for this URL gets this answer. */
    public void serve(URI url, Reply reply) {
        replies.put(url, reply);
    }

    /** All but GET and HEAD, in order. */
    public List<SentRequest> sent() {
        return List.copyOf(sent);
    }

    @Override
    public Reply answer(String method, URI url, InputStream body) throws IOException {
        if (!method.equals("GET") && !method.equals("HEAD")) {
            sent.add(new SentRequest(method, url, new String(body.readAllBytes(), UTF_8)));
            return replies.getOrDefault(url, NO_CONTENT);
        }
        return Optional.ofNullable(replies.get(url))
                .orElseThrow(() -> new DataException("The test has no answer to " + method + " "
                        + Urls.masked(url.toString()) + ". Give one under \"files\"."));
    }
}
