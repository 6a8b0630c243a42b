package dev.sluice.runner.site;

import dev.sluice.connections.config.Node;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What an embedding program sets over the configuration. It is taken as it is, with no placeholder filled.
 *
 * @param connections each in place of its namesake in the file
 */
public record Overrides(Optional<Path> dataHome, Map<String, Node> connections) {
    static final Overrides NONE = new Overrides(Optional.empty(), Map.of());
}
