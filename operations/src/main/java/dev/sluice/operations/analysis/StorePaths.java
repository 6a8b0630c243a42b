package dev.sluice.operations.analysis;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.value.GoneTable;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import java.util.Optional;

/** Names that steps give to the store, and the tables that they take from it. */
public final class StorePaths {
    private StorePaths() {}

    /** Refuses a name that could not be a part of a path. */
    public static String requireName(String name) {
        if (name.isBlank() || name.contains("{{") || ValueTree.split(name).contains("")) {
            throw new InvalidException("\"" + name + "\" cannot name a result. Write a plain name, such as total.");
        }
        return name;
    }

    /** What a step's output is called: {@code totals} for the step {@code query.totals}. */
    public static String lastName(String step) {
        return step.substring(step.lastIndexOf('.') + 1);
    }

    /** A {@link DataException} when the path leads to no table, which says so if its step was skipped. */
    public static TableValue table(Scope store, String path) {
        Value found = ValueTree.find(store, path).orElseThrow(() -> missing(store, path));
        if (found instanceof TableValue table) {
            return table;
        }
        if (found instanceof GoneTable gone) {
            throw gone.failure();
        }
        String advice = ValueTree.find(store, path + ".data").isPresent()
                ? "Write " + path + ".data."
                : "Name the data of a read or sql step.";
        String what = statusOf(store, path)
                        .filter(status -> !status.equals("completed"))
                        .isPresent()
                ? missing(store, path).getMessage()
                : "The source \"" + path + "\" is " + found.description() + ", not a table. " + advice;
        throw new DataException(what);
    }

    private static DataException missing(Scope store, String path) {
        return notGiven(store, path)
                .orElseGet(() -> new DataException("Unknown source \"" + path + "\". No earlier step has given it."));
    }

    /** The failure to read this path, if its step was skipped or failed. */
    public static Optional<DataException> notGiven(Scope store, String path) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            String step = path.substring(0, end);
            Optional<String> status = statusOf(store, step);
            if (status.equals(Optional.of("skipped"))) {
                return Optional.of(new DataException("The source \"" + path + "\" is not there, since the step \""
                        + step + "\" was skipped. Give this step the condition: " + step + ".status == \"completed\""));
            } else if (status.equals(Optional.of("failed"))) {
                return Optional.of(new DataException(
                        "The source \"" + path + "\" is not there, since the step \"" + step + "\" failed."));
            }
        }
        return Optional.empty();
    }

    private static Optional<String> statusOf(Scope store, String step) {
        return ValueTree.find(store, step + ".status").map(Value::text);
    }
}
