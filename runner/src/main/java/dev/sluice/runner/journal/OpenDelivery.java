package dev.sluice.runner.journal;

import java.util.Map;
import java.util.Optional;

/**
 * A delivery that an earlier run did not close.
 *
 * @param decision present when no step is to see it again
 * @param windows for each of its pieces that was gathered, the window
 */
public record OpenDelivery(String id, Subject subject, Optional<Decision> decision, Map<String, String> windows) {}
