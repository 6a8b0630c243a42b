package dev.sluice.connections.uri;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Set;

/**
 * A data URI whose path is a template string. The connection is read before any value goes in, and the result stays
 * within the folder that the fixed part names, so data can choose a name but not a place.
 */
public record UriTemplate(TemplateString path, String connection) {

    public static UriTemplate of(DataUri written) {
        return parse(
                Spliced.of(written.isUrl() ? written.path() : written.path() + "@" + written.connection()),
                written.connection());
    }

    public static UriTemplate parse(Spliced text, String defaultConnection) {
        return parse(text, defaultConnection, Set.of());
    }

    /** The paths of {@code urlConnections} are parts of URLs. */
    public static UriTemplate parse(Spliced text, String defaultConnection, Set<String> urlConnections) {
        DataUri outline = text.outlineUri(defaultConnection);
        if (outline.executable().isPresent()) {
            throw new InvalidException(
                    text.written() + " is a runtime resource, which can be read but not written to.");
        }
        int connectionLength = text.outline().length() - outline.path().length();
        String writtenPath = text.written().substring(0, text.written().length() - connectionLength);
        Spliced path = new Spliced(writtenPath, outline.path(), text.values());
        if (!outline.isUrl() && !urlConnections.contains(outline.connection())) {
            return new UriTemplate(TemplateString.parse(path), outline.connection());
        }
        TemplateString url = TemplateString.parseUrl(path);
        if (outline.isUrl() && !url.isFixed()) {
            Urls.requireFixedHost(url.fixedStart(), text.written());
        }
        return new UriTemplate(url, outline.connection());
    }

    public DataUri render(Variables variables) {
        return at(path.render(variables));
    }

    /** As {@link #render}, for a caller that has put the values into the path itself. */
    public DataUri at(String rendered) {
        if (path.isFixed()) {
            return new DataUri(rendered, connection);
        }
        String confined = path.isInUrl()
                ? Urls.confine(rendered, path.fixedStart(), toString())
                : confine(rendered, path.fixedStart(), toString());
        return DataUri.withValues(confined, connection);
    }

    /** Holds a path that has values in it within the folder that its fixed start names. */
    static String confine(String path, String fixedStart, String written) {
        String folder = fixedStart.substring(0, fixedStart.lastIndexOf('/') + 1);
        List<String> names = List.of(path.substring(folder.length()).split("/", -1));
        if (names.contains("..") || path.indexOf('\0') >= 0) {
            throw new DataException("The name \"" + path + "\" would leave the folder that " + written + " names.");
        }
        // An empty or absolute value must not turn the path into an absolute one.
        String below = names.stream().filter(name -> !name.isEmpty()).collect(joining("/"));
        String closing = path.endsWith("/") && !below.isEmpty() ? "/" : "";
        return folder + below + closing;
    }

    @Override
    public String toString() {
        return new DataUri(path.isInUrl() ? Urls.masked(path.toString()) : path.toString(), connection).toString();
    }
}
