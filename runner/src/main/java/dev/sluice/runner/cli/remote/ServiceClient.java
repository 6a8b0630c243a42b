package dev.sluice.runner.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.http.AddressFile;
import dev.sluice.runner.http.Method;
import dev.sluice.runner.site.Configuration;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Calls the API of the service that runs on a configuration's data-home. */
final class ServiceClient {
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final String PIPELINES = "/api/v1/pipelines";

    private final URI address;
    private final Optional<String> token;

    private ServiceClient(URI address, Optional<String> token) {
        this.address = address;
        this.token = token;
    }

    static ServiceClient of(Configuration configuration) {
        Path dataHome = configuration.dataHome();
        try {
            URI address = AddressFile.read(dataHome)
                    .orElseThrow(
                            () -> new UnavailableException(
                                    "The service is not running: no service has " + dataHome
                                            + " as its data-home. Start it with \"sluice serve\", or name its configuration with --config."));
            return new ServiceClient(address, configuration.token());
        } catch (IOException unreadable) {
            throw new UnavailableException(
                    "Cannot read the service's address in " + dataHome + " (" + unreadable
                            + "). Run this as the service's user.",
                    unreadable);
        }
    }

    JsonNode pipelines() {
        return call(Method.GET, PIPELINES);
    }

    JsonNode pipeline(String name) {
        return call(Method.GET, pathOf(name));
    }

    JsonNode order(String name, String order) {
        return call(Method.POST, pathOf(name) + "/" + order);
    }

    private static String pathOf(String name) {
        if (name.isEmpty()) {
            throw new InvalidException("The pipeline's name is empty. See the names with: sluice status");
        }
        return PIPELINES + "/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    private JsonNode call(Method method, String path) {
        try {
            HttpURLConnection http =
                    (HttpURLConnection) URI.create(address + path).toURL().openConnection(Proxy.NO_PROXY);
            try {
                return exchange(http, method);
            } finally {
                http.disconnect();
            }
        } catch (IOException failure) {
            throw new UnavailableException(
                    "The service at " + address + " does not answer (" + failure.getMessage()
                            + "). Its log may say why.",
                    failure);
        }
    }

    private JsonNode exchange(HttpURLConnection http, Method method) throws IOException {
        http.setRequestMethod(method.name());
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout(TIMEOUT_MILLIS);
        http.setReadTimeout(TIMEOUT_MILLIS);
        http.setRequestProperty("Accept", "application/json");
        token.ifPresent(secret -> http.setRequestProperty("Authorization", "Bearer " + secret.strip()));
        int status = http.getResponseCode();
        if (status == HttpURLConnection.HTTP_OK) {
            return new ObjectMapper().readTree(http.getInputStream());
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new InvalidException("The service at " + address + " wants its token, and this configuration gives"
                    + " another or none. Run this with the service's configuration and environment.");
        }
        InputStream body = Objects.requireNonNullElse(http.getErrorStream(), InputStream.nullInputStream());
        String sentence =
                new ObjectMapper().readTree(body).path("error").asText("The service answered " + status + ".");
        throw status < HttpURLConnection.HTTP_INTERNAL_ERROR
                ? new InvalidException(sentence)
                : new UnavailableException(sentence);
    }
}
