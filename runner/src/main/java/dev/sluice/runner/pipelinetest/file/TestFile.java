package dev.sluice.runner.pipelinetest.file;

import java.nio.file.Path;
import java.util.List;

/** A test file that passed every check. */
public record TestFile(Path pipeline, List<Case> cases) {}
