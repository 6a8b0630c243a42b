package dev.sluice.connections.uri;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.util.List;

/**
 * A data URI whose path is a template string. The connection is read before any value goes in, and the result stays
 * within the folder that the fixed part names, so data can choose a name but not a place.
 */
public record UriTemplate(TemplateString path, String connection) {

    public static UriTemplate of(DataUri written) {
        if (written.executable().isPresent()) {
            throw new InvalidException(written + " is a runtime resource, which can be read but not written to.");
        }
        return new UriTemplate(TemplateString.parse(written.path()), written.connection());
    }

    public DataUri render(Variables variables) {
        String rendered = path.render(variables);
        if (path.variables().isEmpty()) {
            return new DataUri(rendered, connection);
        }
        String folder = path.fixedStart().substring(0, path.fixedStart().lastIndexOf('/') + 1);
        List<String> names = List.of(rendered.substring(folder.length()).split("/", -1));
        if (names.contains("..") || rendered.indexOf('\0') >= 0) {
            throw new DataException("The name \"" + rendered + "\" would leave the folder that " + this + " names.");
        }
        // An empty or absolute value must not turn the path into an absolute one.
        String below = names.stream().filter(name -> !name.isEmpty()).collect(joining("/"));
        String closing = rendered.endsWith("/") && !below.isEmpty() ? "/" : "";
        return new DataUri(folder + below + closing, connection);
    }

    @Override
    public String toString() {
        return path + "@" + connection;
    }
}
