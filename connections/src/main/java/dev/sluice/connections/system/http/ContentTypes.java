package dev.sluice.connections.system.http;

import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an answer's {@code Content-Type} is worth. */
final class ContentTypes {
    private static final Pattern TYPE = Pattern.compile("([a-z0-9.+-]+)/([a-z0-9.+_-]+)\\s*(?:;.*)?");
    private static final Pattern CHARSET = Pattern.compile(";\\s*charset=\"?(\\p{Alnum}[\\w.:-]*)");
    private static final MediaType HTML = new MediaType("text", "html");

    /** The bytes tell these apart better than a server does, which often names one for every file. */
    private static final Set<String> DETECTED = Set.of("UTF-8", "US-ASCII", "ISO-8859-1", "windows-1252", "UTF-16");

    private ContentTypes() {}

    /**
     * The header's type, unless it says less than the name's extension: servers call any text plain, and any file an
     * octet stream. HTML always counts, so that a login page is not read as rows. An answer with no body and no
     * type, such as a 204, is a table with no rows.
     */
    static MediaType of(Answer answer, Url asked, long size, Formats formats) {
        MediaType byName = Stream.of(asked, answer.url())
                .map(url -> formats.mediaTypeOf(url.name()))
                .filter(type -> !type.equals(MediaType.BYTES))
                .findFirst()
                .orElse(MediaType.BYTES);
        return answer.header(Headers.CONTENT_TYPE)
                .flatMap(ContentTypes::parse)
                .filter(type -> byName.equals(MediaType.BYTES)
                        || type.equals(HTML)
                        || (!type.equals(MediaType.TEXT) && formats.find(type).isPresent()))
                .orElse(size == 0 && byName.equals(MediaType.BYTES) ? MediaType.CSV : byName);
    }

    /** The character set that it names, if that could not be found without. */
    static Optional<Charset> characterSet(String header) {
        return CHARSET.matcher(header.toLowerCase(Locale.ROOT))
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> !DETECTED.contains(charset.name()));
    }

    private static Optional<MediaType> parse(String header) {
        Matcher found = TYPE.matcher(header.toLowerCase(Locale.ROOT));
        if (!found.matches()) {
            return Optional.empty();
        }
        // Of application/x-yaml and application/ld+json, only the end matters.
        String kind = found.group(2).replaceFirst("^x-|^.*\\+", "");
        return Optional.of(
                switch (kind) {
                    case "csv", "json", "jsonl", "ndjson", "yaml", "xml", "parquet" -> MediaType.parse(kind);
                    case "jsonlines" -> MediaType.parse("jsonl");
                    case "gzip" -> MediaType.GZIP;
                    case "octet-stream" -> MediaType.BYTES;
                    default -> new MediaType(found.group(1), found.group(2));
                });
    }
}
