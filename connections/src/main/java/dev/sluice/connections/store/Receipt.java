package dev.sluice.connections.store;

import java.util.Optional;

/**
 * Names one write, so that it happens once however often it is tried. The journal gives the name before the first try.
 *
 * @param owner the journal and pipeline that will prune it; at most 200 characters
 * @param unit the delivery or window; at most 64 characters
 * @param step which of the unit's writes this is; at most 200 characters
 * @param intent where a system with no transactions notes what it is about to do
 */
public record Receipt(String owner, String unit, String step, Intent intent) {

    /** A note in the journal, whose content is the system's own affair. */
    public interface Intent {

        /** Durable when it returns. */
        void record(byte[] plan);

        Optional<byte[]> recall();
    }
}
