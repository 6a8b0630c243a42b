package dev.sluice.runner.journal;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.uri.DataUri;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A resource in the parking, with all that a replay needs.
 *
 * @param uid names it before it has a number, and is the unit of its replays
 * @param location the parked copy
 */
public record Parked(String uid, Incident incident, Original original, Form form, DataUri location) {

    /** What the parked copy is. */
    public enum Form {
        /** The file itself. */
        BYTES,
        /** Rows, in a file that Sluice wrote or in a table. */
        ROWS,
        /** As {@code ROWS}, followed by the columns {@code line} and {@code error}. */
        REJECTED_ROWS,
        /** Rows in a table that also holds rows that were not parked, and so is never replayed or dropped. */
        ADDED_ROWS,
        /** There was nothing to copy, so there is only the note. */
        NOTE
    }

    /**
     * What went wrong.
     *
     * @param manifest the pipeline's file, if it has one
     * @param target what the step failed on, where that was not the resource but something written from it
     * @param results the scalar results of the earlier steps, as JSON
     */
    public record Incident(
            String pipeline,
            Optional<Path> manifest,
            String step,
            Optional<Target> target,
            String error,
            Instant time,
            String results) {}

    /**
     * A target that a step failed on.
     *
     * @param unit shared by all the sources that it came from, so that replaying each of them writes it on only once
     */
    public record Target(DataUri uri, String unit) {}

    /**
     * The resource as the pipeline knew it.
     *
     * @param supplied whether it came from the supplier rather than from a later step
     */
    public record Original(
            DataUri uri, String name, String logicalName, MediaType mediaType, List<String> groups, boolean supplied) {}

    public Parked with(Incident newIncident) {
        return new Parked(uid, newIncident, original, form, location);
    }
}
