package dev.sluice.runner.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Durations;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts JSON to one URL, and to no other: a redirect is a failure. */
final class Webhook {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final URI url;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TIMEOUT)
            .build();

    /** {@code reason} never holds the URL. */
    record Failure(String reason, boolean mayPass) {}

    Webhook(URI url) {
        this.url = url;
    }

    Optional<Failure> post(String json) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json, UTF_8));
        if (url.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        // The client's own timeout ends with the headers, and would not cover a body that never ends.
        Future<HttpResponse<Void>> answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            return judge(answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS).statusCode());
        } catch (ExecutionException failed) {
            String kind = Objects.requireNonNullElse(failed.getCause(), failed)
                    .getClass()
                    .getSimpleName();
            return Optional.of(new Failure("it cannot be reached (" + kind + ")", true));
        } catch (TimeoutException slow) {
            return Optional.of(new Failure("it did not answer within " + Durations.format(TIMEOUT), true));
        } finally {
            answer.cancel(true);
        }
    }

    private static Optional<Failure> judge(int status) {
        boolean mayPass = status >= 500 || status == 408 || status == 429;
        return status / 100 == 2 ? Optional.empty() : Optional.of(new Failure("it answered " + status, mayPass));
    }
}
