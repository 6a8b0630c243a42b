package dev.sluice.runner.service;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the folder says about one pipeline name.
 *
 * @param version empty when there is an error among the problems
 */
record Definition(Optional<Version> version, List<Problem> problems) {

    static Definition broken(Path file, String message) {
        Problem problem = new Problem(Problem.Severity.ERROR, Position.of(file.toString()), message);
        return new Definition(Optional.empty(), List.of(problem));
    }

    /** After a broken edit, the earlier version holds beside the new problems. */
    Definition over(Definition earlier) {
        return new Definition(version.or(earlier::version), problems);
    }
}
