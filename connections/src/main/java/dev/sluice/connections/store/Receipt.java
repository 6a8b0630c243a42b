package dev.sluice.connections.store;

import dev.sluice.connections.store.progress.OverlapException;
import dev.sluice.connections.store.progress.Progress;
import java.util.Optional;

/**
 * Names one write, so that it happens once however often it is tried. The journal gives the name before the first try.
 *
 * @param owner the journal and pipeline that will prune it; at most 200 characters
 * @param unit the delivery or window; at most 64 characters
 * @param step which of the unit's writes this is; at most 200 characters
 * @param intent where a system with no transactions notes what it is about to do
 * @param lease this node's right to make the write
 * @param progress what the write holds of numbered sequences. A database goes by that as well as by the name: it may
 *     find the write committed by another node, or throw an {@link OverlapException}.
 */
public record Receipt(String owner, String unit, String step, Intent intent, Lease lease, Optional<Progress> progress) {

    /** For a write that is known by its name alone. */
    public Receipt(String owner, String unit, String step, Intent intent, Lease lease) {
        this(owner, unit, step, intent, lease, Optional.empty());
    }

    /** For a write that no other node can take over. */
    public Receipt(String owner, String unit, String step, Intent intent) {
        this(owner, unit, step, intent, Lease.PERMANENT);
    }

    public Receipt with(Progress newProgress) {
        return new Receipt(owner, unit, step, intent, lease, Optional.of(newProgress));
    }

    /** A note in the journal, whose content is the system's own affair. */
    public interface Intent {

        /** Durable when it returns. It fails, and records nothing, if the lease has run out. */
        void record(byte[] plan);

        Optional<byte[]> recall();
    }

    /** A node that is paused loses its work to another, and may wake in the middle of a write that is long done. */
    public interface Lease {
        Lease PERMANENT = () -> {};

        /**
         * Throws unless the unit still belongs to this node: let the failure pass as it is, and roll back. Call it as
         * late as can be: after the receipt is inserted and before the commit, or before anything is published.
         */
        void confirm();

        /**
         * How many held the unit before this node. Drafts carry it in their names, since an earlier holder may wake and
         * touch its own. Those of earlier terms may be deleted, and those of later ones never.
         */
        default int term() {
            return 0;
        }
    }
}
