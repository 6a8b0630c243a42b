package dev.sluice.operations.tera.eval;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.library.Misuse;
import dev.sluice.operations.tera.syntax.SourceText;

/** A place in a template, for the failures that arise there while it runs. */
record Site(SourceText source, int offset) {

    DataException failure(String reason) {
        return new DataException(source.place(offset) + ": " + reason);
    }

    DataException failure(Misuse misuse) {
        return failure(misuse.getMessage());
    }
}
