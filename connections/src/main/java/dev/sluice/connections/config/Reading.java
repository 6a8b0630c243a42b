package dev.sluice.connections.config;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.DataUri;
import java.util.Set;

/**
 * What a value is checked against while it is read, and where its problems go.
 *
 * @param connections the names that a data URI may use
 * @param defaultConnection the connection of a data URI that names none
 * @param formatAttributes the attributes of every installed format, which a {@code data-def} may set
 * @param urlConnections those of the connections whose paths are parts of URLs
 */
public record Reading(
        Problems problems,
        Set<String> connections,
        String defaultConnection,
        ArgumentSpec formatAttributes,
        Splicer splicer,
        Set<String> urlConnections) {
    public Reading(
            Problems problems,
            Set<String> connections,
            String defaultConnection,
            ArgumentSpec formatAttributes,
            Splicer splicer) {
        this(problems, connections, defaultConnection, formatAttributes, splicer, Set.of());
    }

    public Reading(
            Problems problems, Set<String> connections, String defaultConnection, ArgumentSpec formatAttributes) {
        this(problems, connections, defaultConnection, formatAttributes, Splicer.NONE);
    }

    /** The same surroundings, for one part with its own problems and its own values. */
    public Reading with(Problems newProblems, Splicer newSplicer) {
        return new Reading(newProblems, connections, defaultConnection, formatAttributes, newSplicer, urlConnections);
    }

    public Reading withUrlConnections(Set<String> names) {
        return new Reading(problems, connections, defaultConnection, formatAttributes, splicer, names);
    }

    /** Throws an {@link InvalidException} unless a data URI may use this name. */
    public void requireConnection(String name) {
        if (!connections.contains(name) && !name.equals(DataUri.URL)) {
            throw new InvalidException(Spelling.unknown("connection", name, connections));
        }
    }

    /** For values that hold no data URI. */
    public static Reading standalone(Problems problems) {
        return new Reading(problems, Set.of(), "", ArgumentSpec.of());
    }
}
