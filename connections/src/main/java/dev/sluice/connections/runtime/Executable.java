package dev.sluice.connections.runtime;

import dev.sluice.connections.store.Content;

/** What a runtime resource runs: a file, a table, or the content of another runtime resource. */
public record Executable(Content content, String logicalName) {}
