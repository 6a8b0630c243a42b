package dev.sluice.operations.transfer.mapping;

/** How the columns of a source find those of a target. */
public enum MappingMethod {
    NAME,
    POSITION,
    MAP_BY_NAME,
    MAP_BY_POSITION;

    /** Whether the user lists the pairs. */
    public boolean isListed() {
        return this == MAP_BY_NAME || this == MAP_BY_POSITION;
    }
}
