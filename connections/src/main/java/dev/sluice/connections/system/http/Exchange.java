package dev.sluice.connections.system.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.failure.Cancellation;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One request and its answer, given up when no byte moves for a while. The JDK's own time limit would not do: it counts
 * the whole of an upload, and ends before the answer's body starts.
 */
final class Exchange {
    static final int KEPT_OF_A_FAILURE = 8192;

    private final Request request;
    private final OutputStream sink;
    private final ByteArrayOutputStream startOfFailure = new ByteArrayOutputStream();
    private volatile long lastProgress = System.nanoTime();
    private volatile boolean answered;

    /** {@code sink} gets the body of a success. */
    Exchange(Request request, OutputStream sink) {
        this.request = request;
        this.sink = sink;
    }

    /** Whether the server got as far as its status and headers. */
    boolean wasAnswered() {
        return answered;
    }

    Answer run(HttpClient client, Duration patience, Cancellation cancellation) throws IOException {
        cancellation.check();
        CompletableFuture<HttpResponse<Boolean>> pending = client.sendAsync(httpRequest(), this::receiver);
        try (Cancellation.Hook unused = cancellation.onCancel(() -> pending.cancel(true))) {
            HttpResponse<Boolean> response = waitFor(pending, patience);
            return new Answer(request.url(), response.statusCode(), response.headers(), startOfFailure.toByteArray());
        } catch (ExecutionException failed) {
            cancellation.check();
            throw failed.getCause() instanceof IOException broken ? broken : new IOException(failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The request was interrupted.");
        } finally {
            pending.cancel(true);
        }
    }

    private <T> T waitFor(CompletableFuture<T> pending, Duration patience)
            throws HttpTimeoutException, ExecutionException, InterruptedException {
        while (true) {
            long seen = lastProgress;
            try {
                return pending.get(seen + patience.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException quiet) {
                if (seen == lastProgress) {
                    throw new HttpTimeoutException("nothing moved for " + Durations.format(patience));
                }
            }
        }
    }

    private HttpRequest httpRequest() {
        HttpRequest.Builder builder = HttpRequest.newBuilder(request.url().uri());
        request.headers()
                .over(Headers.NONE.with("Accept-Encoding", "gzip").with("User-Agent", "Sluice"))
                .forEach(builder::header);
        long length = request.body().length();
        HttpRequest.BodyPublisher body = length == 0
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.fromPublisher(
                        HttpRequest.BodyPublishers.ofInputStream(this::upload), length);
        return builder.method(request.method(), body).build();
    }

    private InputStream upload() {
        return new FilterInputStream(request.body().bytes().get()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                lastProgress = System.nanoTime();
                return super.read(buffer, offset, length);
            }
        };
    }

    private Receiver receiver(HttpResponse.ResponseInfo head) {
        lastProgress = System.nanoTime();
        answered = true;
        return new Receiver(Answer.isSuccess(head.statusCode()) ? sink : startOfFailure);
    }

    /** Takes a body as it comes. Of a failure's, it takes only the start. */
    private final class Receiver implements HttpResponse.BodySubscriber<Boolean> {
        private final CompletableFuture<Boolean> whole = new CompletableFuture<>();
        private final WritableByteChannel out;
        private Flow.@Nullable Subscription subscription;

        Receiver(OutputStream out) {
            this.out = Channels.newChannel(out);
        }

        @Override
        public CompletionStage<Boolean> getBody() {
            return whole;
        }

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
            given.request(1);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            Flow.Subscription source = requireNonNull(subscription);
            try {
                for (ByteBuffer buffer : buffers) {
                    out.write(buffer);
                }
            } catch (IOException unwritable) {
                whole.completeExceptionally(unwritable);
            }
            lastProgress = System.nanoTime();
            if (startOfFailure.size() >= KEPT_OF_A_FAILURE) {
                whole.complete(false);
            }
            if (whole.isDone()) {
                source.cancel();
            } else {
                source.request(1);
            }
        }

        @Override
        public void onError(Throwable failure) {
            whole.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            whole.complete(true);
        }
    }
}
