package dev.sluice.operations.spi.supply;

/** How the nodes that share a journal divide the work of a stream. A batch always runs on one node at a time. */
public enum Division {
    /** It runs on one node at a time, and the others stand by. */
    NONE,
    /** Every node polls and sees the same pinned sources. The journal gives each source to one of them. */
    BY_SOURCE,
    /** Every node polls, and the system behind the supplier gives each its own share, as a consumer group does. */
    BY_SUPPLIER
}
