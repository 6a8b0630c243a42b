package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.uri.DataUri;

/** What a test says of the resource at a URI, and where it says so. */
public record Addressed<T>(DataUri uri, T content, Position position) {}
