package dev.sluice.operations.select;

import dev.sluice.connections.uri.TemplateString;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/**
 * When a file may be taken.
 *
 * @param redeliver whether one that was kept is taken again though it has not changed
 */
record TakingRules(Duration stableFor, Optional<TemplateString> doneMarker, boolean redeliver) {
    private static final Set<String> NAMES_OF_ONE_FILE = Set.of("input_name", "input_logical_name", "input_path");

    /** Whether several files may wait for one marker. */
    boolean mayShareMarkers() {
        return doneMarker
                .filter(marker -> Collections.disjoint(marker.variables(), NAMES_OF_ONE_FILE))
                .isPresent();
    }
}
