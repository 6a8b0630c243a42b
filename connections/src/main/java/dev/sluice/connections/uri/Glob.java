package dev.sluice.connections.uri;

import java.util.List;
import java.util.Optional;

/** A path with wildcards, each of which is a numbered group. It matches in time linear in the name. */
public final class Glob {

    public static Glob parse(String pattern) {
        throw new UnsupportedOperationException();
    }

    /** Matches just this path, whatever characters it has. */
    public static Glob literal(String path) {
        throw new UnsupportedOperationException();
    }

    public boolean hasWildcards() {
        throw new UnsupportedOperationException();
    }

    public int groupCount() {
        throw new UnsupportedOperationException();
    }

    /** The whole path and then each group, if a file's path matches. Its extension may be in any case. */
    public Optional<List<String>> matchFile(String path) {
        throw new UnsupportedOperationException();
    }

    /** As {@link #matchFile}, for a table's name, all of which may be in any case. */
    public Optional<List<String>> matchTable(String name) {
        throw new UnsupportedOperationException();
    }

    /** The pattern as it was written. */
    @Override
    public String toString() {
        throw new UnsupportedOperationException();
    }
}
