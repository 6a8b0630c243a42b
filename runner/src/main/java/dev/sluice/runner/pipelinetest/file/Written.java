package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Position;

/** A value of a test file, and where it stands. */
public record Written<T>(T value, Position position) {}
