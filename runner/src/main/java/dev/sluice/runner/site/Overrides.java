package dev.sluice.runner.site;

import dev.sluice.connections.config.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an embedding program or a command line sets over the configuration. It is taken as it is, with no placeholder filled.
 *
 * @param connections each in place of its namesake in the file
 * @param assignments {@code PATH=VALUE} for constants of one run, which count here only for their secrets
 */
public record Overrides(Optional<Path> dataHome, Map<String, Node> connections, List<String> assignments) {}
