package dev.sluice.connections.uri;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.net.URLEncoder;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of {@code http(s)} URLs: how a value goes into one, and what of it may be shown. */
public final class Urls {
    public static final String MASK = "***";
    private static final Pattern MASKED = Pattern.compile("\\*{3}(?:@[\\w-]+)?[.,:;)'\"]*");
    private static final Pattern SCHEME = Pattern.compile("(?i)https?://");
    private static final Pattern WHOLE_HOST = Pattern.compile("(?i)https?://[^/?#]+[/?]");
    private static final Pattern LOGIN = Pattern.compile("(?i)^https?://([^/?#]*)@");
    private static final Pattern PARAMETER = Pattern.compile("[?&]([^=&?]*)=([^&]+)");
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(?i)pass|pwd|secret|token|key$|signature|credential|session|jwt|auth(?:orization)?$|^(?:sig|code)$");

    /** Whatever its name, such a value is more likely a token than anything that a reader needs. */
    private static final Pattern OPAQUE_VALUE = Pattern.compile("[\\w-]{24,}(?:=|%3[dD]){0,2}");

    /** In running text, a value ends at a space or a quote, and a token also at whatever no token holds. */
    private static final Pattern PARAMETER_IN_TEXT = Pattern.compile("[?&]([\\w.%\\[\\]-]{1,64})=([^&\\s\"]+)");

    private static final Pattern OPAQUE_START = Pattern.compile(OPAQUE_VALUE.pattern() + "(?![\\w-]|\\.\\w)");

    private Urls() {}

    public static boolean isAbsolute(String text) {
        return SCHEME.matcher(text).lookingAt();
    }

    /** A value as one segment of a path, or as one name or value of a query. */
    public static String encode(String value) {
        return URLEncoder.encode(value, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }

    /** With a mask for the login, and for the parameters that may be secret. */
    public static String masked(String url) {
        String anonymous = LOGIN.matcher(url).replaceFirst(login -> url.substring(0, login.start(1)) + MASK + "@");
        return PARAMETER
                .matcher(anonymous)
                .replaceAll(found -> Matcher.quoteReplacement(
                        isSecret(found) ? anonymous.substring(found.start(), found.start(2)) + MASK : found.group()));
    }

    /** The values of the parameters that {@link #masked} hides. */
    public static List<String> secretParameters(String url) {
        return PARAMETER
                .matcher(url)
                .results()
                .filter(Urls::isSecret)
                .map(found -> found.group(2))
                .toList();
    }

    /** The same values, in any text that holds URLs or the ends of some. */
    public static String maskParametersIn(String text) {
        return PARAMETER_IN_TEXT.matcher(text).replaceAll(found -> {
            String value = found.group(2);
            Matcher token = OPAQUE_START.matcher(value);
            if (SECRET_NAME.matcher(found.group(1)).find() && !isMasked(value)) {
                value = MASK;
            } else if (token.lookingAt()) {
                value = MASK + value.substring(token.end());
            }
            return Matcher.quoteReplacement(text.substring(found.start(), found.start(2)) + value);
        });
    }

    /** Whether this is only a mask, perhaps with a connection's name or punctuation after it. */
    public static boolean isMasked(String value) {
        return MASKED.matcher(value).matches();
    }

    /** Data may choose what is asked of a server, but not the server. */
    static void requireFixedHost(String fixedStart, String written) {
        if (!WHOLE_HOST.matcher(fixedStart).lookingAt()) {
            throw new InvalidException("A value cannot choose the server of \"" + masked(written)
                    + "\". Write its name, and a / after it.");
        }
    }

    /** Holds a URL whose values are encoded below the path that its fixed start names. */
    static String confine(String url, String fixedStart, String written) {
        int query = url.indexOf('?');
        int pathEnd = query < 0 ? url.length() : query;
        int folderEnd = Math.min(fixedStart.lastIndexOf('/') + 1, pathEnd);
        // Some servers decode a slash before they follow the dots.
        if (List.of(url.substring(folderEnd, pathEnd).split("/|%2F|%5C", -1)).contains("..")) {
            throw new DataException(
                    "The name \"" + masked(url) + "\" would leave the path that " + masked(written) + " names.");
        }
        return url;
    }

    private static boolean isSecret(MatchResult parameter) {
        return SECRET_NAME.matcher(parameter.group(1)).find()
                || OPAQUE_VALUE.matcher(parameter.group(2)).matches();
    }
}
