package dev.sluice.runner.service.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.runner.service.watch.Content;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the folder says about one pipeline name.
 *
 * @param version empty when there is an error among the problems
 */
public record Definition(Path file, Content content, Optional<Version> version, List<Problem> problems) {

    static Definition broken(Path file, Content content, String message) {
        Problem problem = new Problem(Problem.Severity.ERROR, Position.of(file.toString()), message);
        return new Definition(file, content, Optional.empty(), List.of(problem));
    }

    /** After a broken edit, the earlier version holds beside the new problems. */
    public Definition over(Definition earlier) {
        return new Definition(file, content, version.or(earlier::version), problems);
    }

    public ManifestText text() {
        return new ManifestText(
                file, content instanceof Content.Bytes bytes ? new String(bytes.array(), UTF_8) : "", problems);
    }
}
