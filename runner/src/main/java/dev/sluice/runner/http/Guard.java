package dev.sluice.runner.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps out strangers, and the pages of other sites that an operator's browser happens to show. */
final class Guard {
    private static final String BEARER = "Bearer ";

    /** Matched as text and never looked up: a foreign name that resolves to loopback is the very thing to refuse. */
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::|(0{1,4}:){7})0{0,3}1])(:\\d{1,5})?");

    private final Optional<String> token;
    private final List<Extension> logins;

    Guard(Optional<String> token, List<Extension> logins) {
        this.logins = List.copyOf(logins);
        this.token = token;
    }

    /** Refuses an address that others can reach, unless there is a token. */
    void permitListening(InetSocketAddress address) {
        if (token.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw new InvalidException("Sluice will not listen on " + address.getHostString() + " without a token,"
                    + " since other machines could steer it. Set \"token\" in the configuration, or listen on"
                    + " 127.0.0.1.");
        }
    }

    Optional<Reply> refusal(Request request, Route.Access access) {
        if (access == Route.Access.ANYONE) {
            return Optional.empty();
        }
        String host = request.header("Host").orElse("");
        if (token.isEmpty() && !LOOPBACK_HOST.matcher(host).matches()) {
            return Optional.of(Reply.error(
                    403, "Without a token, this service answers only to localhost. Use that name, or set a token."));
        }
        if (!request.is(Method.GET)
                && request.header("Origin")
                        .filter(origin -> !isOwn(origin, host))
                        .isPresent()) {
            return Optional.of(Reply.error(403, "A page of another site may not change anything here."));
        }
        if (access == Route.Access.WITHOUT_TOKEN
                || token.isEmpty()
                || bears(request, token.get())
                || logins.stream().anyMatch(login -> login.admits(request))) {
            return Optional.empty();
        }
        return Optional.of(challenge(request));
    }

    private Reply challenge(Request request) {
        return logins.stream()
                .flatMap(login -> login.challenge(request).stream())
                .findFirst()
                .orElseGet(() -> Reply.error(401, "Send the service's token in the header \"Authorization: Bearer\".")
                        .with("WWW-Authenticate", "Bearer"));
    }

    /** A proxy in front may speak TLS. */
    private static boolean isOwn(String origin, String host) {
        return origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host);
    }

    private static boolean bears(Request request, String token) {
        String header = request.header("Authorization").orElse("");
        if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return false;
        }
        // The server gives each byte of a header as one character. The time taken depends only on what was sent.
        byte[] sent = header.substring(BEARER.length()).strip().getBytes(StandardCharsets.ISO_8859_1);
        return MessageDigest.isEqual(sent, token.getBytes(UTF_8));
    }
}
