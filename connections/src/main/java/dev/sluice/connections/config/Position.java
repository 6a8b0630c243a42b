package dev.sluice.connections.config;

/** A place in a file, counted from 1. Line 0 means that the source has no lines, as a command's option has none. */
public record Position(String source, int line, int column) {

    public static Position of(String source) {
        return new Position(source, 0, 0);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ":" + line + ":" + column;
    }
}
