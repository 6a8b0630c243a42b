package dev.sluice.operations.template.engine;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Sorts out what a template library throws. */
public final class Failures {
    private Failures() {}

    /** Throws what came from reading or writing, which the library has wrapped, and which is not the template's fault. */
    public static void throwOwnCause(Throwable failure) throws IOException {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SluiceException || cause instanceof CancellationException) {
                throw (RuntimeException) cause;
            } else if (cause instanceof IOException writing) {
                throw writing;
            }
        }
    }

    /** For example: {@code page.html, line 3: reason}. */
    public static String at(String template, @Nullable Integer line, String reason) {
        return template + (line == null || line < 1 ? "" : ", line " + line) + ": " + reason;
    }

    public static DataException endless(String template) {
        return new DataException(template + ": It includes or calls itself without end.");
    }
}
