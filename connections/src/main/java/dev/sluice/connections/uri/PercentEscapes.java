package dev.sluice.connections.uri;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Pattern;

/** The percent escapes of a URL that a person wrote. */
public final class PercentEscapes {
    private static final Pattern NOT_AN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    private PercentEscapes() {}

    /** A plus sign, and a percent sign that starts no escape, stand for themselves. */
    public static String decode(String part) {
        return URLDecoder.decode(NOT_AN_ESCAPE.matcher(part).replaceAll("%25").replace("+", "%2B"), UTF_8);
    }
}
