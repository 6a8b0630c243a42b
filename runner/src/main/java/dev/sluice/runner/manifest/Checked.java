package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.runner.pipeline.Pipeline;
import java.util.List;
import java.util.Optional;

/**
 * What came of reading a manifest.
 *
 * @param pipeline present unless one of the problems is an error
 * @param problems errors and warnings, in reading order
 * @param otherKind whether it is a manifest of another {@code kind}, which its one problem says
 */
public record Checked(String name, Optional<Pipeline> pipeline, List<Problem> problems, boolean otherKind) {

    /** The pipeline, or else a {@link ProblemsException}. */
    public Pipeline orElseThrow() {
        return pipeline.orElseThrow(() -> new ProblemsException(problems));
    }
}
