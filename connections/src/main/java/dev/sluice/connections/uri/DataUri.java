package dev.sluice.connections.uri;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The address of a resource: {@code path@connection}.
 *
 * @param executable for a runtime resource, {@code (executable@connection)@execution-connection}, what is run
 * @param hasValues whether a variable or a template gave part of the path, so that its author did not name this very
 *     file. It is no part of the address, and does not count in comparisons.
 * @param shownPath for a path on a web server, what may be shown of it. It does not count in comparisons either.
 */
public record DataUri(
        String path, String connection, Optional<DataUri> executable, boolean hasValues, Optional<String> shownPath) {
    /** The connection of a plain {@code http(s)://} URL, whose path is all of it. No declared one can have this name. */
    public static final String URL = "http(s)";

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_-]+");
    private static final Pattern REDACTED = Pattern.compile("(?s).*\\*{3}.*#[0-9a-f-]{36}");
    private static final int MAX_NESTING = 64;
    private static final String TOO_DEEP = "(".repeat(MAX_NESTING + 1);

    public DataUri(String path, String connection) {
        this(path, connection, Optional.empty(), false);
    }

    public DataUri(String path, String connection, Optional<DataUri> executable, boolean hasValues) {
        this(path, connection, executable, hasValues, Optional.empty());
    }

    public static DataUri runtime(DataUri executable, String connection) {
        return new DataUri("(" + executable + ")", connection, Optional.of(executable), executable.hasValues);
    }

    static DataUri withValues(String path, String connection) {
        return new DataUri(path, connection, Optional.empty(), true);
    }

    /** Reads a URI that an author wrote. Text from data never comes through here. */
    public static DataUri parse(String text, String defaultConnection) {
        if (text.startsWith(TOO_DEEP)) {
            throw new InvalidException("Runtime resources may be nested at most " + MAX_NESTING + " deep.");
        }
        if (Urls.isAbsolute(text)) {
            return new DataUri(text, URL);
        }
        int separator = separator(text);
        String path = separator < 0 ? text : text.substring(0, separator);
        String connection = separator < 0 ? defaultConnection : text.substring(separator + 1);
        if (separator >= 0 && isEnclosed(path)) {
            return runtime(parse(path.substring(1, path.length() - 1), defaultConnection), connection);
        }
        return new DataUri(path, connection);
    }

    public static boolean isConnectionName(String text) {
        return NAME.matcher(text).matches();
    }

    public boolean isUrl() {
        return connection.equals(URL);
    }

    /** The path of the {@linkplain #innermost innermost} as a selector. A URL has no wildcards. */
    public Glob glob() {
        DataUri stored = innermost();
        return stored.isUrl() ? Glob.literal(stored.path) : Glob.parse(stored.path);
    }

    /** Fit to be shown or recorded: a URL's secrets are masked. */
    public DataUri masked() {
        if (executable.isPresent()) {
            return new DataUri(path, connection, executable.map(DataUri::masked), hasValues);
        }
        String shown = shown();
        return shown.equals(path) ? this : new DataUri(shown, connection, executable, hasValues);
    }

    /** Whether the other is this one: whole, {@linkplain #redacted redacted} or only {@linkplain #masked masked}. */
    public boolean isRecordedAs(DataUri other) {
        return equals(other) || redacted().equals(other) || masked().equals(other);
    }

    /** The same address, which is on a web server, and of whose path only this may be shown. */
    public DataUri shownAs(String maskedPath) {
        return new DataUri(path, connection, executable, hasValues, Optional.of(maskedPath));
    }

    /** Fit to be remembered by: {@linkplain #masked masked}, and yet distinct from a URI with other secrets. */
    public DataUri redacted() {
        if (executable.isPresent()) {
            return new DataUri(path, connection, executable.map(DataUri::redacted), hasValues);
        }
        String shown = shown();
        if (shown.equals(path) || isRedacted()) {
            return this;
        }
        return new DataUri(shown + "#" + UUID.nameUUIDFromBytes(path.getBytes(UTF_8)), connection).shownAs(shown);
    }

    /** Whether {@link #redacted} has taken secrets out of it, so that it leads nowhere. */
    public boolean isRedacted() {
        String own = innermost().path;
        return own.contains(Urls.MASK) && REDACTED.matcher(own).matches();
    }

    /** The file or table at the heart of a runtime resource. Of anything else, itself. */
    public DataUri innermost() {
        return executable.map(DataUri::innermost).orElse(this);
    }

    /** Its connection, and those of the executables within it. */
    public List<String> connections() {
        List<String> names = new ArrayList<>(List.of(connection));
        executable.ifPresent(inner -> names.addAll(inner.connections()));
        return names;
    }

    /** The path of a runtime resource only shows its executable. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DataUri uri
                && (executable.isPresent() || path.equals(uri.path))
                && connection.equals(uri.connection)
                && executable.equals(uri.executable);
    }

    @Override
    public int hashCode() {
        return 31 * innermost().path.hashCode() + connection.hashCode();
    }

    @Override
    public String toString() {
        return isUrl() ? shown() : shown() + "@" + connection;
    }

    private String shown() {
        if (shownPath.isPresent()) {
            return shownPath.get();
        }
        String withoutDigest = executable.isEmpty() && isRedacted() ? path.substring(0, path.lastIndexOf('#')) : path;
        return isUrl() ? Urls.masked(withoutDigest) : withoutDigest;
    }

    /** A name holds no parenthesis, so an {@code @} that only a name follows is outside of them. */
    private static int separator(String text) {
        int last = text.lastIndexOf('@');
        return last >= 0 && isConnectionName(text.substring(last + 1)) ? last : -1;
    }

    /** Whether one pair of parentheses spans the whole path, which {@code (a) and (b)} does not have. */
    private static boolean isEnclosed(String path) {
        int depth = 0;
        for (int i = 0; i < path.length(); i++) {
            if (path.charAt(i) == '(') {
                depth++;
            } else if (path.charAt(i) == ')') {
                depth--;
            }
            if (depth <= 0) {
                return i > 0 && i == path.length() - 1;
            }
        }
        return false;
    }
}
