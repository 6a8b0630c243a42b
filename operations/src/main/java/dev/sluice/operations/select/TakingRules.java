package dev.sluice.operations.select;

import dev.sluice.connections.uri.TemplateString;
import java.time.Duration;
import java.util.Optional;

/**
 * When a file may be taken.
 *
 * @param redeliver whether one that was kept is taken again though it has not changed
 */
record TakingRules(Duration stableFor, Optional<TemplateString> doneMarker, boolean redeliver) {}
