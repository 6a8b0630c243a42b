package dev.sluice.connections.system.remote.store;

/** How a publication, rename or deletion ended. */
public enum Outcome {
    DONE,
    /** The draft or file to act on does not exist, perhaps because an earlier try has succeeded. */
    GONE,
    /** The precondition does not hold, and nothing has changed. */
    REFUSED
}
