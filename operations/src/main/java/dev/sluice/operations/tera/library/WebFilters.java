package dev.sluice.operations.tera.library;

import static dev.sluice.operations.tera.library.TextFilters.onText;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.anyascii.AnyAscii;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The filters that make a text fit for a page, a script or a URL. */
public final class WebFilters {
    private static final Pattern SPACE_BETWEEN_TAGS = Pattern.compile(">\\s++<", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^a-z0-9]+");
    private static final int ROOM_FOR_ENTITIES = 32;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private WebFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("escape", onText(WebFilters::escapeHtml));
        filters.put("escape_xml", onText(WebFilters::escapeXml));
        filters.put("addslashes", onText(WebFilters::addSlashes));
        filters.put("striptags", onText(text -> Tags.PATTERN.matcher(text).replaceAll("")));
        filters.put("spaceless", onText(text -> SPACE_BETWEEN_TAGS.matcher(text).replaceAll("><")));
        filters.put("linebreaksbr", onText(text -> text.replace("\r\n", "<br>").replace("\n", "<br>")));
        filters.put("urlencode", onText(text -> percentEncode(text, "-._~/%")));
        filters.put("urlencode_strict", onText(text -> percentEncode(text, "")));
        filters.put("slugify", onText(WebFilters::slugify));
    }

    public static String escapeHtml(String text) {
        return escape(text, "&#x27;", "&#x2F;");
    }

    public static String escapeXml(String text) {
        return escape(text, "&apos;", null);
    }

    private static String escape(String text, String apostrophe, @Nullable String slash) {
        StringBuilder escaped = null;
        int copied = 0;
        for (int index = 0; index < text.length(); index++) {
            String entity = switch (text.charAt(index)) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\'' -> apostrophe;
                case '/' -> slash;
                default -> null;
            };
            if (entity != null) {
                escaped = escaped == null ? new StringBuilder(text.length() + ROOM_FOR_ENTITIES) : escaped;
                escaped.append(text, copied, index).append(entity);
                copied = index + 1;
            }
        }
        return escaped == null
                ? text
                : escaped.append(text, copied, text.length()).toString();
    }

    private static String addSlashes(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("'", "\\'");
    }

    private static String percentEncode(String text, String kept) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HEX.toHexDigits(b));
            }
        }
        return encoded.toString();
    }

    private static String slugify(String text) {
        String ascii = AnyAscii.transliterate(text).toLowerCase(Locale.ROOT);
        return NOT_IN_SLUG.matcher(ascii).replaceAll(" ").strip().replace(' ', '-');
    }

    /** Loaded on first use. Java's own engine would take quadratic time over a run of "<". */
    private static final class Tags {
        static final com.google.re2j.Pattern PATTERN = com.google.re2j.Pattern.compile("<!--.*?-->|<[^>]*>");
    }
}
