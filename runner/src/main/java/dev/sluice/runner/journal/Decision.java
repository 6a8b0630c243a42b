package dev.sluice.runner.journal;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import java.util.Optional;

/**
 * What is to become of a source that no step will see again.
 *
 * @param delivered false when it was parked or discarded
 * @param archival where a copy must be before the source is removed
 * @param detached whether it has left its name already
 */
public record Decision(boolean delivered, Disposal disposal, Optional<Archival> archival, boolean detached) {

    public static Decision setAside(Disposal disposal) {
        return new Decision(false, disposal, Optional.empty(), false);
    }

    public boolean removes() {
        return disposal == Disposal.DROP || disposal == Disposal.TRUNCATE;
    }

    public Decision asDetached() {
        return new Decision(delivered, disposal, archival, true);
    }

    /**
     * A place in the archive.
     *
     * @param unit shared by the sources that are archived in one write
     */
    public record Archival(DataUri target, String unit) {}
}
