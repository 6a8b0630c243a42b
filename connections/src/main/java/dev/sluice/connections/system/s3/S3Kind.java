package dev.sluice.connections.system.s3;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.Proxies;
import dev.sluice.connections.system.TimeLimits;
import dev.sluice.connections.system.remote.RemoteFolder;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes the URIs that start with {@code s3:}. */
public final class S3Kind implements ConnectionKind {
    static final Argument<Optional<String>> ENDPOINT = Argument.of(
                    "endpoint",
                    ValueTypes.TEXT,
                    "The URL of a store other than Amazon's, such as `https://minio.example.com:9000`.")
            .aliases("endpoint-url")
            .optional("Amazon's, for the region");
    static final Argument<Optional<String>> REGION = Argument.of("region", ValueTypes.TEXT, "The bucket's region.")
            .optional("`us-east-1` with an `endpoint`, else what the AWS SDK finds");
    static final Argument<Optional<String>> ACCESS_KEY = Argument.of(
                    "access-key", ValueTypes.TEXT, "The id of the key to sign with. `user` does as well.")
            .aliases("access-key-id", "aws-access-key-id")
            .secret()
            .optional("the AWS SDK's default chain");
    static final Argument<Optional<String>> SECRET_KEY = Argument.of(
                    "secret-key", ValueTypes.TEXT, "That key's secret. `password` does as well.")
            .aliases("secret-access-key", "aws-secret-access-key")
            .secret()
            .optional();
    static final Argument<Optional<String>> SESSION_TOKEN = Argument.of(
                    "session-token", ValueTypes.TEXT, "The token of a temporary key.")
            .aliases("aws-session-token")
            .secret()
            .optional();
    static final Argument<Optional<Boolean>> PATH_STYLE = Argument.of(
                    "path-style",
                    ValueTypes.BOOLEAN,
                    "Whether the bucket is named in a request's path, and not in its host.")
            .aliases("path-style-access", "force-path-style")
            .optional("true with an `endpoint`");
    static final Argument<Long> PART_SIZE = Argument.of(
                    "part-size",
                    ValueTypes.SIZE.map(PartSizes::checked),
                    "The size of an upload's parts, from 5MiB to 5GiB. It grows after 5,000 parts.")
            .defaultsTo("16MiB");
    static final Argument<Boolean> CONDITIONAL_REQUESTS = Argument.of(
                    "conditional-requests",
                    ValueTypes.BOOLEAN,
                    "Whether writes and deletions carry `If-Match` and `If-None-Match`. Turn it off for a store that"
                            + " takes them for mistakes.")
            .defaultsTo("true");
    static final Argument<Optional<String>> CA_FILE = Argument.of(
                    "ca-file", ValueTypes.TEXT, "A PEM file of the authorities to trust for the server's certificate.")
            .optional("those that Java trusts");
    static final Argument<Duration> CONNECT_TIMEOUT = TimeLimits.toConnect().defaultsTo("10s");
    static final Argument<Duration> TIME_OUT = TimeLimits.toAnswer(
                    "How long the store may take to answer, or to give or take more of an object.")
            .defaultsTo("1m");
    static final Argument<Arguments> NATIVES = Argument.of(
                    "natives",
                    ValueTypes.group(Proxies.SPEC),
                    "Java's own properties for a proxy, for this connection alone.")
            .orElse(Arguments.none(), "");
    static final Argument<Optional<Integer>> POOL_SIZE = Argument.of(
                    "pool-size",
                    ValueTypes.integerFrom(1),
                    "The most requests that are being sent or await their answer at once. A download that has begun does not count.")
            .optional("no limit");

    private static final Pattern SCHEME = Pattern.compile("(?i)s3:");

    @Override
    public String title() {
        return "S3 bucket";
    }

    @Override
    public String help() {
        return "`s3://bucket` or `s3://bucket/prefix`, at Amazon or at any `endpoint` that speaks its protocol."
                + " See [remote files](../remote.md).";
    }

    @Override
    public boolean accepts(String uri) {
        return SCHEME.matcher(uri).lookingAt();
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                ENDPOINT,
                REGION,
                ACCESS_KEY,
                SECRET_KEY,
                SESSION_TOKEN,
                PATH_STYLE,
                PART_SIZE,
                CONDITIONAL_REQUESTS,
                CA_FILE,
                CONNECT_TIMEOUT,
                TIME_OUT,
                NATIVES,
                POOL_SIZE);
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        Proxies.check(settings.arguments().get(NATIVES));
        return new RemoteFolder(settings, new S3Store(S3Settings.of(settings)));
    }
}
