package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Durations;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Sends a connection's requests, follows their redirects, and gives each failure its kind. */
final class Client {
    private static final int MOST_REDIRECTS = 10;

    /** A shorter value would be found all over any text. */
    private static final int SHORTEST_SECRET = 4;

    /** For this long, the JDK may not have noticed that a server closed the connection after its answer. */
    private static final Duration CLOSING = Duration.ofMillis(500);

    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(100);

    private final Optional<Url> home;
    private final HttpClient http;

    /** For other servers than the connection's own, which do not get its certificate. */
    private final HttpClient anonymous;

    private final Semaphore room;
    private final Duration connectTimeout;
    private final Duration patience;
    private final Secrets secrets;
    private volatile long lastAnswer = System.nanoTime() - CLOSING.toNanos();

    Client(Optional<Url> home, Natives natives, Secrets secrets) {
        Arguments settings = natives.settings();
        this.home = home;
        this.room = new Semaphore(settings.get(HttpKind.POOL_SIZE).orElse(Integer.MAX_VALUE), true);
        this.connectTimeout = settings.get(HttpKind.CONNECT_TIMEOUT);
        this.patience = settings.get(HttpKind.TIME_OUT);
        this.secrets = secrets;
        this.http = build(natives.newClient(true), connectTimeout);
        this.anonymous = natives.hasCertificate() ? build(natives.newClient(false), connectTimeout) : http;
    }

    /** Gives a success, whose body has gone to the sink, or another answer that is {@code acceptable}. */
    Answer send(Request first, OutputStream sink, Cancellation cancellation, Predicate<Answer> acceptable) {
        Request request = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Answer answer = exchange(request, sink, cancellation);
            if (answer.isSuccess() || acceptable.test(answer)) {
                return answer;
            }
            if (answer.redirect().isEmpty()) {
                throw answer.failure(request, secretsOf(first, request));
            }
            request = request.redirected(
                    answer.status(), request.url().follow(answer.redirect().get()));
        }
        throw new DataException(first + " was redirected more than " + MOST_REDIRECTS + " times. Check the URL.");
    }

    /** Bodies come from files and go to files, so whoever has room waits for no other request. The wait has no limit. */
    private Answer exchange(Request request, OutputStream sink, Cancellation cancellation) {
        awaitRoom(cancellation);
        try {
            return exchangeNow(request, sink, cancellation);
        } finally {
            room.release();
        }
    }

    /**
     * The JDK keeps the connection to an HTTP/1.0 server, which closes it, and may send the next request into it. It then
     * repeats a GET by itself, but nothing else.
     */
    private Answer exchangeNow(Request request, OutputStream sink, Cancellation cancellation) {
        HttpClient client = home.filter(request.url()::hasOriginOf).isPresent() ? http : anonymous;
        boolean mayBeStale = !request.isSafe() && System.nanoTime() - lastAnswer < CLOSING.toNanos();
        while (true) {
            Exchange exchange = new Exchange(request, sink);
            try {
                Answer answer = exchange.run(client, patience, cancellation);
                lastAnswer = System.nanoTime();
                return answer;
            } catch (IOException failure) {
                if (!mayBeStale || exchange.wasAnswered() || failure instanceof HttpTimeoutException) {
                    throw new UnavailableException(
                            request + " failed: " + reason(failure, exchange.wasAnswered()), failure);
                }
                mayBeStale = false;
            }
        }
    }

    private String reason(IOException failure, boolean answered) {
        if (failure instanceof HttpConnectTimeoutException) {
            return "no connection within " + Durations.format(connectTimeout)
                    + ". Check the address, or raise connect-timeout.";
        } else if (failure instanceof HttpTimeoutException) {
            return (answered ? "the answer stalled for " : "no answer within ") + Durations.format(patience)
                    + ". Raise time-out if the server needs longer.";
        } else if (isCausedBy(failure, UnresolvedAddressException.class)) {
            return "the host is not known. Check its name.";
        } else if (failure instanceof ConnectException) {
            return "the connection was refused. See that the server is running.";
        } else if (isCausedBy(failure, CertificateException.class)) {
            return "the server's certificate is not trusted (" + failure.getMessage()
                    + "). Name its authority with ca-file.";
        }
        return (answered ? "the answer was cut short (" : "the connection was lost (") + failure.getMessage() + ").";
    }

    private static boolean isCausedBy(Throwable failure, Class<? extends Throwable> type) {
        return type.isInstance(failure) || (failure.getCause() != null && isCausedBy(failure.getCause(), type));
    }

    private Secrets secretsOf(Request first, Request last) {
        return secrets.and(Stream.of(
                        first.headers().secrets(),
                        first.url().secrets(),
                        last.url().secrets())
                .flatMap(List::stream)
                .filter(secret -> secret.length() >= SHORTEST_SECRET)
                .toList());
    }

    private void awaitRoom(Cancellation cancellation) {
        try {
            while (!room.tryAcquire(BETWEEN_CHECKS.toMillis(), TimeUnit.MILLISECONDS)) {
                cancellation.check();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The request was interrupted.");
        }
    }

    private static HttpClient build(HttpClient.Builder builder, Duration connectTimeout) {
        return builder.version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(connectTimeout)
                .build();
    }
}
