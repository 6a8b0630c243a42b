package dev.sluice.operations.transfer.mapping;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import java.util.List;

/** A source's columns do not fit its target's, whatever its rows hold. */
public final class MismatchException extends DataException {
    MismatchException(String message) {
        super(message);
    }

    static String quoted(List<String> names) {
        return names.stream().map(name -> '"' + name + '"').collect(joining(", "));
    }
}
