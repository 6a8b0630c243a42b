package dev.sluice.connections.format;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A media type without parameters, in lower case. */
public record MediaType(String type, String subtype) {
    public static final MediaType CSV = new MediaType("text", "csv");
    public static final MediaType TEXT = new MediaType("text", "plain");
    public static final MediaType RELATION = new MediaType("sql", "relation");
    public static final MediaType GZIP = new MediaType("application", "gzip");
    public static final MediaType BYTES = new MediaType("application", "octet-stream");

    private static final Pattern FULL_NAME = Pattern.compile("([a-z0-9.+-]+)/([a-z0-9.+_-]+)\\s*(?:;.*)?");
    private static final Map<String, MediaType> BY_EXTENSION = Map.ofEntries(
            entry("csv", "text/csv"),
            entry("tsv", "text/tab-separated-values"),
            entry("txt", "text/plain"),
            entry("text", "text/plain"),
            entry("log", "text/plain"),
            entry("md", "text/markdown"),
            entry("html", "text/html"),
            entry("htm", "text/html"),
            entry("css", "text/css"),
            entry("json", "application/json"),
            entry("jsonl", "application/jsonl"),
            entry("ndjson", "application/jsonl"),
            entry("yml", "application/yaml"),
            entry("yaml", "application/yaml"),
            entry("xml", "application/xml"),
            entry("sql", "application/sql"),
            entry("sh", "application/x-sh"),
            entry("pdf", "application/pdf"),
            entry("png", "image/png"),
            entry("jpg", "image/jpeg"),
            entry("jpeg", "image/jpeg"),
            entry("zip", "application/zip"),
            entry("tar", "application/x-tar"),
            entry("gz", "application/gzip"),
            entry("parquet", "application/vnd.apache.parquet"),
            entry("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"));

    /** Reads a full name or a well-known extension. */
    public static MediaType parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        Matcher full = FULL_NAME.matcher(name);
        if (full.matches()) {
            return new MediaType(full.group(1), full.group(2));
        }
        return ofExtension(name)
                .orElseThrow(() -> new InvalidException(
                        Spelling.unknown("media type", text, new TreeSet<>(BY_EXTENSION.keySet()))));
    }

    public static Optional<MediaType> ofExtension(String extension) {
        return Optional.ofNullable(BY_EXTENSION.get(extension.toLowerCase(Locale.ROOT)));
    }

    /** Whether it says nothing of what the bytes mean. */
    public boolean isOpaque() {
        return equals(BYTES) || equals(GZIP);
    }

    /** A well-known extension of this type: its subtype, if that is one. */
    public Optional<String> extension() {
        return Stream.concat(Stream.of(subtype), BY_EXTENSION.keySet().stream().sorted())
                .filter(extension -> equals(BY_EXTENSION.get(extension)))
                .findFirst();
    }

    @Override
    public String toString() {
        return type + "/" + subtype;
    }

    private static Map.Entry<String, MediaType> entry(String extension, String fullName) {
        int slash = fullName.indexOf('/');
        return Map.entry(extension, new MediaType(fullName.substring(0, slash), fullName.substring(slash + 1)));
    }
}
