package dev.sluice.connections.config;

/** A mistake in a manifest or the configuration, or something there that is likely not meant. */
public record Problem(Severity severity, Position position, String message) {

    /** Only an error keeps a pipeline from running. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        return position + (isError() ? ": " : ": warning: ") + message;
    }
}
