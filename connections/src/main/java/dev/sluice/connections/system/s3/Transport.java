package dev.sluice.connections.system.s3;

import dev.sluice.connections.config.Durations;
import dev.sluice.connections.system.Proxies;
import dev.sluice.connections.system.tls.Authorities;
import dev.sluice.connections.thread.Threads;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import software.amazon.awssdk.core.exception.NonRetryableException;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;

/**
 * The SDK's client on {@link HttpURLConnection}, with two things that it lacks. A request's body is streamed, where it
 * would be copied into the heap. And sending one has a time limit, which a socket has only for reading.
 */
final class Transport implements SdkHttpClient {
    private static final Executor BACKGROUND = Threads.oneEach("sluice-s3");
    private final Duration connectTimeout;
    private final Duration patience;
    private final Optional<SSLSocketFactory> tls;
    private final Proxies proxies;

    /** A download gives its place up when its answer begins, since its reader may need one to upload. */
    private final Semaphore room;

    Transport(S3Settings settings) {
        this.connectTimeout = settings.arguments().get(S3Kind.CONNECT_TIMEOUT);
        this.patience = settings.arguments().get(S3Kind.TIME_OUT);
        this.proxies = new Proxies(settings.arguments().get(S3Kind.NATIVES));
        this.room = new Semaphore(settings.arguments().get(S3Kind.POOL_SIZE).orElse(Integer.MAX_VALUE), true);
        this.tls = settings.authorities()
                .map(file -> Authorities.trusting(file, settings.connection()).getSocketFactory());
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        return new Call(request);
    }

    @Override
    public void close() {
        // Idle connections belong to the JDK, which closes them after a few seconds.
    }

    private HttpURLConnection open(URI uri, Optional<Long> bodyLength) {
        try {
            Optional<Proxy> proxy = proxies.namedFor(uri);
            HttpURLConnection connection = (HttpURLConnection)
                    (proxy.isPresent()
                            ? uri.toURL().openConnection(proxy.get())
                            : uri.toURL().openConnection());
            connection.setConnectTimeout(millis(connectTimeout));
            connection.setReadTimeout(millis(patience));
            bodyLength.ifPresent(connection::setFixedLengthStreamingMode);
            if (connection instanceof HttpsURLConnection secure) {
                tls.ifPresent(secure::setSSLSocketFactory);
            }
            return connection;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int millis(Duration limit) {
        return (int) Math.max(1, Math.min(limit.toMillis(), Integer.MAX_VALUE));
    }

    private final class Call implements ExecutableHttpRequest {
        private final ExecutableHttpRequest plain;
        private final boolean hasBody;
        private volatile long deadline;

        Call(HttpExecuteRequest request) {
            Optional<ContentStreamProvider> body = request.contentStreamProvider();
            Optional<Long> length = body.flatMap(any -> request.httpRequest().firstMatchingHeader("Content-Length"))
                    .map(Long::valueOf);
            this.hasBody = body.isPresent();
            this.plain = UrlConnectionHttpClient.create(uri -> open(uri, length))
                    .prepareRequest(HttpExecuteRequest.builder()
                            .request(request.httpRequest())
                            .contentStreamProvider(body.map(this::watched).orElse(null))
                            .build());
        }

        @Override
        public HttpExecuteResponse call() throws IOException {
            // Those ahead each have their time limit.
            room.acquireUninterruptibly();
            try {
                return hasBody ? callWatched() : plain.call();
            } catch (SocketTimeoutException late) {
                // More tries would multiply the limit, and the SDK makes them for whatever has an IOException as its
                // cause.
                throw NonRetryableException.create(late.getMessage());
            } finally {
                room.release();
            }
        }

        @Override
        public void abort() {
            plain.abort();
        }

        /** On a thread of its own, since even closing a TLS socket waits for a write that is stuck. */
        private HttpExecuteResponse callWatched() throws IOException {
            deadline = System.nanoTime() + connectTimeout.plus(patience).toNanos();
            FutureTask<HttpExecuteResponse> task = new FutureTask<>(plain);
            BACKGROUND.execute(task);
            while (deadline - System.nanoTime() > 0) {
                try {
                    return task.get(Math.min(deadline - System.nanoTime(), patience.toNanos()), TimeUnit.NANOSECONDS);
                } catch (TimeoutException perhapsOnlySlow) {
                    // Each byte that is taken moves the deadline.
                } catch (ExecutionException failed) {
                    if (failed.getCause() instanceof RuntimeException unchecked) {
                        throw unchecked;
                    }
                    throw failed.getCause() instanceof IOException broken ? broken : new IOException(failed.getCause());
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                    break;
                }
            }
            BACKGROUND.execute(plain::abort);
            throw new SocketTimeoutException("nothing moved for " + Durations.format(patience));
        }

        private ContentStreamProvider watched(ContentStreamProvider body) {
            return () -> new FilterInputStream(body.newStream()) {
                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    deadline = System.nanoTime() + patience.toNanos();
                    return super.read(buffer, offset, length);
                }
            };
        }
    }
}
