package dev.sluice.operations.select;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.Glob;
import java.util.List;
import java.util.stream.IntStream;

/** Knows the names that programs give to files which are not whole yet, or are not data. */
record TemporaryNames(Glob pattern) {
    private static final List<String> PREFIXES = List.of(".", "~$");
    private static final List<String> SUFFIXES = List.of(".tmp", ".part", ".filepart", ".crdownload");

    /** A letter that none of them has. */
    private static final char OTHER_LETTER = 'q';

    /** Whether it is a file with such a name, in a part that the pattern leaves to a wildcard. */
    boolean passesOver(Resource match) {
        if (!match.isFile()) {
            return false;
        }
        String path = match.uri().path();
        int nameStart = path.lastIndexOf('/') + 1;
        for (String prefix : PREFIXES) {
            if (path.startsWith(prefix, nameStart) && !spells(path, nameStart, nameStart + prefix.length())) {
                return true;
            }
        }
        for (String suffix : SUFFIXES) {
            int dot = path.length() - suffix.length();
            if (path.regionMatches(true, dot, suffix, 0, suffix.length()) && !spells(path, dot + 1, path.length())) {
                return true;
            }
        }
        return false;
    }

    /** The pattern spells a part if it stops matching when any one character of that part changes. */
    private boolean spells(String path, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> path.substring(0, index) + OTHER_LETTER + path.substring(index + 1))
                .noneMatch(this::matches);
    }

    /** A path is normalised, and the pattern's fixed folder may not be, as in {@code ./in/*.csv}. */
    private boolean matches(String path) {
        return IntStream.range(0, path.length())
                .filter(start -> start == 0 || path.charAt(start - 1) == '/')
                .anyMatch(start -> pattern.matchFile(pattern.fixedFolder() + path.substring(start))
                        .isPresent());
    }
}
