package dev.sluice.connections.system.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.uri.Urls;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A URL that can be asked for. As text it shows no secret.
 *
 * @param uri without a login or a fragment
 * @param login {@code user:password}, where it was written with one
 */
record Url(URI uri, Optional<String> login) {
    private static final Pattern PARTS =
            Pattern.compile("(?is)(https?)://(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\\?([^#]*))?(?:#.*)?");

    /** What cannot stand in a path or a query as it is, such as a space, and a % that encodes nothing. */
    private static final Pattern UNFIT = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]+|%(?![0-9a-fA-F]{2})");

    private static final int LAST_PORT = 65_535;

    /** Takes a URL as a browser's address bar does: what is encoded stays so, and the rest is encoded where it must be. */
    static Url parse(String text, Function<String, SluiceException> refusal) {
        Matcher parts = PARTS.matcher(text.strip());
        if (parts.matches()) {
            String path = parts.group(4).isEmpty() ? "/" : fit(parts.group(4));
            String query = parts.group(5) == null || parts.group(5).isEmpty() ? "" : "?" + fit(parts.group(5));
            Optional<String> login = Optional.ofNullable(parts.group(2))
                    .map(Url::decode)
                    .map(user -> user.contains(":") ? user : user + ":");
            Optional<URI> uri = uriOf(parts.group(1).toLowerCase(Locale.ROOT) + "://" + parts.group(3) + path + query);
            if (uri.isPresent()) {
                return new Url(uri.get(), login);
            }
        }
        // Where a password holds a slash, nothing before the last @ is safe to show.
        String shown = Urls.masked(text.replaceFirst("(?s)//.*@", "//***@"));
        throw refusal.apply(
                "\"" + shown + "\" is not the URL of a web server. Write one such as https://example.com/path.");
    }

    /** Where a redirect from here leads. A login in it is not used. */
    Url follow(String location) {
        String target;
        if (location.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]*:.*")) {
            target = location;
        } else if (location.startsWith("//")) {
            target = uri.getScheme() + ":" + location;
        } else if (location.startsWith("/")) {
            target = root() + location;
        } else {
            String path = uri.getRawPath();
            target = root()
                    + (location.startsWith("?") ? path : path.substring(0, path.lastIndexOf('/') + 1))
                    + location;
        }
        Url next = parse(
                target, reason -> new DataException(this + " redirects to where Sluice cannot follow. " + reason));
        return new Url(next.uri.normalize(), Optional.empty());
    }

    /** Scheme, host and port. */
    String root() {
        return uri.getScheme() + "://" + uri.getRawAuthority();
    }

    boolean hasOriginOf(Url other) {
        return isSecure() == other.isSecure()
                && uri.getHost().equalsIgnoreCase(other.uri.getHost())
                && port() == other.port();
    }

    boolean isSecure() {
        return uri.getScheme().equals("https");
    }

    /** The last name of its path, or else the host's. It is fit to be a file's. */
    String name() {
        String path = uri.getRawPath().replaceFirst("/+$", "");
        String name = decode(path.substring(path.lastIndexOf('/') + 1)).replaceAll("[/\\\\\\p{Cntrl}]", "_");
        return name.matches("\\.*") ? uri.getHost().replaceAll("[^\\w-]", "_") : name;
    }

    /** As it is shown, yet distinct from a URL that differs only in what is masked. */
    String address(Secrets known) {
        String shown = Urls.masked(root() + known.hideKeys(uri.toString().substring(root().length())));
        if (shown.equals(uri.toString())) {
            return shown;
        }
        return shown + "#"
                + UUID.nameUUIDFromBytes(uri.toString().getBytes(UTF_8))
                        .toString()
                        .substring(0, 13);
    }

    List<String> secrets() {
        List<String> secrets = new ArrayList<>();
        for (String value : Urls.secretParameters(uri.toString())) {
            secrets.addAll(List.of(value, decode(value)));
        }
        // With no password, the user's name is a token.
        login.map(both -> both.split(":", 2)).ifPresent(both -> secrets.add(both[1].isEmpty() ? both[0] : both[1]));
        return secrets;
    }

    @Override
    public String toString() {
        return Urls.masked(uri.toString());
    }

    private int port() {
        int usual = isSecure() ? 443 : 80;
        return uri.getPort() < 0 ? usual : uri.getPort();
    }

    private static Optional<URI> uriOf(String text) {
        try {
            return Optional.of(new URI(text)).filter(uri -> uri.getHost() != null && uri.getPort() <= LAST_PORT);
        } catch (URISyntaxException malformed) {
            // Its message holds the whole URL.
            return Optional.empty();
        }
    }

    private static String fit(String part) {
        return UNFIT.matcher(part).replaceAll(found -> Urls.encode(found.group()));
    }

    private static String decode(String part) {
        return URLDecoder.decode(fit(part).replace("+", "%2B"), UTF_8);
    }
}
