package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.TimeLimits;
import dev.sluice.connections.uri.Urls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes the URIs that start with {@code http://} or {@code https://}. */
public final class HttpKind implements ConnectionKind {
    static final Argument<Map<String, String>> HEADERS = Argument.of(
                    "headers",
                    ValueTypes.mapOf(ValueTypes.TEXT),
                    "Headers for every request to this server, and to no other.")
            .orElse(Map.of(), "");
    static final Argument<Optional<String>> TOKEN = Argument.of(
                    "token", ValueTypes.TEXT, "A bearer token, in place of `user` and `password`.")
            .aliases("bearer-token", "bearer")
            .secret()
            .optional();
    static final Argument<WriteMethod> METHOD = Argument.of(
                    "method", ValueTypes.choice(WriteMethod.class), "How a target is written.")
            .aliases("write-method")
            .defaultsTo("post");
    static final Argument<Duration> CONNECT_TIMEOUT =
            TimeLimits.toConnect().aliases("connection-timeout").defaultsTo("10s");
    static final Argument<Duration> TIME_OUT = TimeLimits.toAnswer(
                    "How long the server may take to answer, or to take or give more of a body.")
            .aliases("read-timeout", "request-timeout")
            .defaultsTo("60s");
    static final Argument<Optional<String>> CA_FILE = Argument.of(
                    "ca-file", ValueTypes.TEXT, "A PEM file of the authorities to trust for the server's certificate.")
            .optional("those that Java trusts");
    static final Argument<Arguments> NATIVES = Argument.of(
                    "natives",
                    ValueTypes.group(Natives.SPEC),
                    "Java's own properties for a proxy and for TLS, for this connection alone.")
            .orElse(Arguments.none(), "");
    static final Argument<Optional<Integer>> POOL_SIZE = Argument.of(
                    "pool-size", ValueTypes.integerFrom(1), "The most requests that are under way at once.")
            .optional("no limit");

    enum WriteMethod {
        POST,
        PUT
    }

    @Override
    public String title() {
        return "Web server";
    }

    @Override
    public String help() {
        return "`https://host/path` or `http://…`. Paths lie below it, and `user` and `password` are sent as basic"
                + " credentials. See [web servers](../web.md).";
    }

    @Override
    public boolean accepts(String uri) {
        return Urls.isAbsolute(uri);
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(HEADERS, TOKEN, METHOD, CONNECT_TIMEOUT, TIME_OUT, CA_FILE, NATIVES, POOL_SIZE);
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        Arguments given = settings.arguments();
        Url base = Url.parse(settings.uri(), InvalidException::new);
        Natives natives = new Natives(settings.name(), given, settings.base());
        natives.check();
        return new HttpConnection(
                Optional.of(new Server(base, headers(given, base))), natives, settings.secrets(), Optional.empty());
    }

    private static Headers headers(Arguments given, Url base) {
        Headers headers = Headers.NONE;
        for (Map.Entry<String, String> header : given.get(HEADERS).entrySet()) {
            Optional<String> fault = Headers.faultOf(header.getKey(), header.getValue());
            fault.ifPresent(reason -> given.reject(HEADERS, reason));
            if (Headers.isTheClients(header.getKey())) {
                given.reject(HEADERS, "The header " + header.getKey() + " is set for each request. Leave it out.");
            }
            headers = headers.with(header.getKey(), header.getValue());
        }
        List<String> logins = logins(given, base);
        if (logins.size() + (headers.has(Headers.AUTHORIZATION) ? 1 : 0) > 1) {
            throw new InvalidException("There is more than one way to log in. Keep one of: token, user and password,"
                    + " a login within the uri, and the header Authorization.");
        }
        return logins.isEmpty() ? headers : headers.with(Headers.AUTHORIZATION, logins.get(0));
    }

    private static List<String> logins(Arguments given, Url base) {
        List<String> logins = new ArrayList<>();
        given.get(TOKEN).map(String::strip).filter(token -> !token.isEmpty()).ifPresent(token -> {
            Headers.faultOf(Headers.AUTHORIZATION, token).ifPresent(reason -> given.reject(TOKEN, reason));
            logins.add("Bearer " + token);
        });
        Optional<String> user = given.get(ConnectionSettings.USER);
        Optional<String> password = given.get(ConnectionSettings.PASSWORD);
        if (user.isPresent() || password.isPresent()) {
            logins.add(Headers.basic(user.orElse("") + ":" + password.orElse("")));
        }
        base.login().map(Headers::basic).ifPresent(logins::add);
        return logins;
    }
}
