package dev.sluice.connections.uri;

import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A path with wildcards, each of which is a numbered group. It matches in time linear in the name.
 *
 * <p>A wildcard takes as much as it can, and never the dot that a name starts with. A backslash makes the next
 * character stand for itself.
 */
public final class Glob {

    private static final Pattern SPECIAL = Pattern.compile("[\\\\*?\\[\\]{}]");

    private final String pattern;
    private final GlobProgram program;
    private final String fixedStart;

    private Glob(String pattern) {
        this.pattern = pattern;
        this.program = GlobCompiler.compile(pattern);
        this.fixedStart = program.fixedStart();
    }

    /** A malformed pattern is an {@link InvalidException}. */
    public static Glob parse(String pattern) {
        return new Glob(pattern);
    }

    /** Matches just this path, whatever characters it has. */
    public static Glob literal(String path) {
        return new Glob(SPECIAL.matcher(path).replaceAll("\\\\$0"));
    }

    public boolean hasWildcards() {
        return groupCount() > 0;
    }

    /** The number of wildcards. The whole path does not count. */
    public int groupCount() {
        return program.groupCount();
    }

    /** The text before the first wildcard, without its escapes: the whole path when there is no wildcard. */
    public String fixedStart() {
        return fixedStart;
    }

    /** The folder that every match lies below, with its closing slash. Empty for the top. */
    public String fixedFolder() {
        return fixedStart.substring(0, fixedStart.lastIndexOf('/') + 1);
    }

    /** Whether a file in this folder, or further down, could match. The folder has no closing slash. */
    public boolean mayMatchBelow(String folder) {
        return GlobSearch.inPath(program, folder + "/").canBeContinued(0);
    }

    /** Whether the pattern itself spells this start of a name, as {@code ~$*.xlsx} does {@code ~$}. */
    public boolean spellsStart(String start) {
        GlobSearch search = GlobSearch.inLiterals(program, start);
        return IntStream.range(0, program.size())
                .filter(step -> step == 0 || program.step(step - 1).equals(new GlobProgram.Literal('/')))
                .anyMatch(search::canBeContinued);
    }

    /** Whether the pattern itself spells this end of a name, as {@code *.{csv,tmp}} does {@code .tmp}. */
    public boolean spellsEnd(String end) {
        GlobSearch search = GlobSearch.inLiterals(program, end);
        return IntStream.range(0, program.size()).anyMatch(search::matchesFrom);
    }

    /** The whole path and then each group, if a file's path matches. Its extension may be in any case. */
    public Optional<List<String>> matchFile(String path) {
        return GlobSearch.inPath(program, path).groups();
    }

    /**
     * As {@link #matchFile}, for a table's name, all of which may be in any case. No character is a separator here, so
     * a wildcard also takes the dot of {@code schema.table}.
     */
    public Optional<List<String>> matchTable(String name) {
        return GlobSearch.inTableName(program, name).groups();
    }

    /** The pattern as it was written. */
    @Override
    public String toString() {
        return pattern;
    }
}
