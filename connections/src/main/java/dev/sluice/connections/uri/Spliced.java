package dev.sluice.connections.uri;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Set;

/**
 * An author's text with values put into it. The values are kept apart, so that whatever parses the text does not scan
 * them: a value is never a variable, a connection or a way out of a folder.
 *
 * @param written the text before any value went in
 * @param outline the author's own text, with a {@linkplain #mark mark} in the place of each value
 */
public record Spliced(String written, String outline, List<String> values) {
    /** The start of a plane of Unicode that has no characters of its own. */
    private static final int FIRST_MARK = 0xF0000;

    public static Spliced of(String text) {
        return new Spliced(text, text, List.of());
    }

    /** What stands in an outline for the value with this index. */
    public static String mark(int index) {
        return Character.toString(FIRST_MARK + index);
    }

    /** The text with its values in it. */
    public String text() {
        return fill(outline);
    }

    /** Whether what stands for its values is still the text that was written for them. */
    public boolean awaitsValues() {
        return !values.isEmpty() && text().equals(written);
    }

    /** The same text, with its values percent-encoded. */
    Spliced forUrl() {
        return new Spliced(written, outline, values.stream().map(Urls::encode).toList());
    }

    /** A part of the outline, with its values in it. */
    String fill(String part) {
        if (values.isEmpty()) {
            return part;
        }
        StringBuilder text = new StringBuilder();
        part.codePoints()
                .forEach(point ->
                        text.append(isMark(point) ? values.get(point - FIRST_MARK) : Character.toString(point)));
        return text.toString();
    }

    /** What comes before the first value in a part of the outline; all of it if it has none. */
    String beforeValues(String part) {
        return part.codePoints()
                .filter(this::isMark)
                .mapToObj(mark -> part.substring(0, part.indexOf(mark)))
                .findFirst()
                .orElse(part);
    }

    boolean hasValuesIn(String part) {
        return part.codePoints().anyMatch(this::isMark);
    }

    /** The URI that the author wrote, with the marks still in its paths. */
    public DataUri outlineUri(String defaultConnection) {
        int separator = outline.lastIndexOf('@');
        String tail = outline.substring(separator + 1);
        if (separator >= 0
                && !Urls.isAbsolute(outline)
                && hasValuesIn(tail)
                && DataUri.isConnectionName(marksAsLetters(tail))) {
            throw new InvalidException("A value cannot choose the connection of \"" + written + "\". Write its name.");
        }
        return DataUri.parse(outline, defaultConnection);
    }

    /** The URI with its values in it, each path held within the folder that its fixed part names. */
    public DataUri uri(String defaultConnection) {
        return uri(defaultConnection, Set.of());
    }

    /** The paths of {@code urlConnections} are parts of URLs. */
    public DataUri uri(String defaultConnection, Set<String> urlConnections) {
        return filled(outlineUri(defaultConnection), urlConnections);
    }

    /** A part of the outline that is a URL, or the end of one, with its values in it as text. */
    public String url(String part) {
        if (!hasValuesIn(part)) {
            return part;
        }
        if (Urls.isAbsolute(part)) {
            Urls.requireFixedHost(beforeValues(part), written);
        }
        return Urls.confine(forUrl().fill(part), beforeValues(part), written);
    }

    private DataUri filled(DataUri uri, Set<String> urlConnections) {
        if (uri.executable().isPresent()) {
            return DataUri.runtime(filled(uri.executable().get(), urlConnections), uri.connection());
        }
        String path = uri.path();
        if (uri.isUrl() || urlConnections.contains(uri.connection())) {
            DataUri onWeb = hasValuesIn(path) ? DataUri.withValues(url(path), uri.connection()) : uri;
            return onWeb.shownAs(Urls.masked(onWeb.path()));
        }
        if (!hasValuesIn(path)) {
            return uri;
        }
        return DataUri.withValues(UriTemplate.confine(fill(path), beforeValues(path), written), uri.connection());
    }

    private String marksAsLetters(String part) {
        return part.codePoints()
                .map(point -> isMark(point) ? 'x' : point)
                .mapToObj(Character::toString)
                .collect(joining());
    }

    private boolean isMark(int codePoint) {
        return codePoint >= FIRST_MARK && codePoint < FIRST_MARK + values.size();
    }
}
