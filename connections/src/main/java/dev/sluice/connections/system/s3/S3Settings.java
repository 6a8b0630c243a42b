package dev.sluice.connections.system.s3;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.uri.Urls;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A connection's settings, checked.
 *
 * @param prefix empty, or ending in a slash
 * @param keys empty for the SDK's default chain
 */
record S3Settings(
        String connection,
        String bucket,
        String prefix,
        Optional<URI> endpoint,
        Optional<Keys> keys,
        Optional<Path> authorities,
        Arguments arguments) {
    private static final Pattern ADDRESS = Pattern.compile("(?is)s3://([\\w.-]+)(?:/+([^?]*?)/*)?");

    record Keys(String id, String secret, Optional<String> sessionToken) {
        @Override
        public String toString() {
            return "Keys";
        }
    }

    static S3Settings of(ConnectionSettings settings) {
        Matcher address = ADDRESS.matcher(settings.uri());
        if (!address.matches()) {
            throw new InvalidException("Write the uri as s3://bucket or s3://bucket/prefix. Keys, endpoint and region"
                    + " are settings of their own.");
        }
        String folder = Objects.requireNonNullElse(address.group(2), "");
        if (Arrays.stream(folder.split("/", -1)).anyMatch(name -> name.equals(".") || name.equals(".."))) {
            throw new InvalidException("A bucket has no . or .. folders. Write the prefix as its keys start.");
        }
        Arguments given = settings.arguments();
        return new S3Settings(
                settings.name(),
                address.group(1),
                folder.isEmpty() ? "" : folder + "/",
                present(given.get(S3Kind.ENDPOINT)).map(S3Settings::endpoint),
                keys(given),
                given.get(S3Kind.CA_FILE).map(settings.base()::resolve),
                given);
    }

    /** Other stores sign for this one unless they are set up otherwise. */
    Optional<String> region() {
        return present(arguments.get(S3Kind.REGION)).or(() -> endpoint.map(other -> "us-east-1"));
    }

    boolean isPathStyle() {
        return arguments.get(S3Kind.PATH_STYLE).orElse(endpoint.isPresent());
    }

    String address(String key) {
        return endpoint.map(store -> store + "/").orElse("s3://") + bucket + "/" + key;
    }

    private static URI endpoint(String text) {
        String advice = "Write the endpoint as a URL with no login or query, such as https://minio.example.com:9000.";
        try {
            URI uri = new URI(text.replaceFirst("/+$", ""));
            if (!Urls.isAbsolute(text)
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getQuery() != null) {
                throw new InvalidException(advice);
            }
            return uri;
        } catch (URISyntaxException malformed) {
            throw new InvalidException(advice, malformed);
        }
    }

    private static Optional<Keys> keys(Arguments given) {
        Optional<String> id = present(given.get(S3Kind.ACCESS_KEY).or(() -> given.get(ConnectionSettings.USER)));
        Optional<String> secret =
                present(given.get(S3Kind.SECRET_KEY).or(() -> given.get(ConnectionSettings.PASSWORD)));
        Optional<String> token = present(given.get(S3Kind.SESSION_TOKEN));
        if (id.isPresent() && secret.isPresent()) {
            return Optional.of(new Keys(id.get(), secret.get(), token));
        }
        if (id.isPresent() || secret.isPresent() || token.isPresent()) {
            throw new InvalidException("Give both access-key and secret-key, or no key at all for the default chain.");
        }
        return Optional.empty();
    }

    /** A variable that is not set leaves empty text. */
    private static Optional<String> present(Optional<String> value) {
        return value.map(String::strip).filter(text -> !text.isEmpty());
    }
}
