package dev.sluice.connections.system.s3;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/**
 * Tells one upload from all others. It is among the upload's metadata, and so among those of the object that it becomes.
 */
record Stamp(Instant begun, UUID id) {
    static final String METADATA_KEY = "sluice-draft";

    /** A lifecycle rule counts in days. The hour is for clocks that differ. */
    private static final Duration SPARED = Duration.ofHours(23);

    static Stamp parse(String text) {
        String[] fields = text.split("_", 2);
        return new Stamp(Instant.ofEpochMilli(Long.parseLong(fields[0])), UUID.fromString(fields[1]));
    }

    boolean mayHaveExpired(Instant now) {
        return now.isAfter(begun.plus(SPARED));
    }

    @Override
    public String toString() {
        return begun.toEpochMilli() + "_" + id;
    }
}
