package dev.sluice.operations.spi;

import dev.sluice.connections.resource.Resource;
import java.util.List;

/**
 * A resource that a step sends on, and what it came from. That decides what is parked if a later step fails on it.
 *
 * @param origins the inputs that it came from, the very objects; none stands for all of the execution's inputs
 */
public record Output(Resource resource, Role role, List<Resource> origins) {

    /** What an output is to the step that gives it. */
    public enum Role {
        /** One of its inputs, unchanged. */
        INPUT,
        /** Something that it wrote. Parking leaves it alone, and takes the sources that it came from. */
        TARGET,
        /** A part of its input that it wrote. Parking takes a copy of it alone, and dropping it leaves the input. */
        PIECE,
        /** Some of its input's records. It is treated as {@link #COMPUTED}, but is known to be one of several. */
        RECORDS,
        /** Something that it worked out. Parking takes a copy, and dropping it leaves what it came from. */
        COMPUTED,
        /** Its input's records, with more in each. It is treated as {@link #COMPUTED}, but stands for the input. */
        ENRICHED
    }

    public static Output input(Resource input) {
        return new Output(input, Role.INPUT, List.of(input));
    }

    public static Output target(Resource target, List<Resource> origins) {
        // The journal may come to hold its URI.
        Resource known = target.uri().equals(target.uri().redacted())
                ? target
                : target.withContent(target.content().redacted());
        return new Output(known, Role.TARGET, List.copyOf(origins));
    }

    public static Output piece(Resource piece, Resource whole) {
        return new Output(piece, Role.PIECE, List.of(whole));
    }

    public static Output records(Resource some, Resource whole) {
        return new Output(some, Role.RECORDS, List.of(whole));
    }

    public static Output enriched(Resource records, Resource input) {
        return new Output(records, Role.ENRICHED, List.of(input));
    }

    public static Output computed(Resource resource) {
        return computed(resource, List.of());
    }

    public static Output computed(Resource resource, List<Resource> origins) {
        return new Output(resource, Role.COMPUTED, List.copyOf(origins));
    }
}
