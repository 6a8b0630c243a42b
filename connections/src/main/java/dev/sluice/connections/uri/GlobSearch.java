package dev.sluice.connections.uri;

import dev.sluice.connections.uri.GlobProgram.Any;
import dev.sluice.connections.uri.GlobProgram.Bound;
import dev.sluice.connections.uri.GlobProgram.Fork;
import dev.sluice.connections.uri.GlobProgram.Jump;
import dev.sluice.connections.uri.GlobProgram.Literal;
import dev.sluice.connections.uri.GlobProgram.OneOf;
import dev.sluice.connections.uri.GlobProgram.Step;
import dev.sluice.connections.uri.GlobProgram.Visible;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Runs a {@link GlobProgram} on one text. No fork is tried twice at one position, so the time is linear in the text
 * whatever the pattern.
 */
final class GlobSearch {

    /** What the text is. */
    private enum Subject {
        PATH,
        TABLE_NAME,
        /** Part of a name, which the pattern must spell without the help of a wildcard. */
        LITERALS
    }

    private final GlobProgram program;
    private final String text;
    private final Subject subject;
    private final int anyCaseFrom;
    private final int[] bounds;
    private final BitSet tried;

    /** Pairs of a step and a position to go back to, or of a bound (as its complement) and the value to restore. */
    private int[] trail = new int[64];

    private int trailSize;

    private GlobSearch(GlobProgram program, String text, Subject subject) {
        this.program = program;
        this.text = text;
        this.subject = subject;
        this.anyCaseFrom = subject == Subject.PATH ? extensionStart(text) : 0;
        this.bounds = new int[2 * program.groupCount()];
        this.tried = new BitSet(program.size() * (text.length() + 1));
    }

    static GlobSearch inPath(GlobProgram program, String path) {
        return new GlobSearch(program, path, Subject.PATH);
    }

    static GlobSearch inTableName(GlobProgram program, String name) {
        return new GlobSearch(program, name, Subject.TABLE_NAME);
    }

    static GlobSearch inLiterals(GlobProgram program, String part) {
        return new GlobSearch(program, part, Subject.LITERALS);
    }

    /** The text and then each group, if it matches. */
    Optional<List<String>> groups() {
        if (!matchesFrom(0)) {
            return Optional.empty();
        }
        String[] groups = new String[program.groupCount() + 1];
        groups[0] = text;
        for (int group = 1; group < groups.length; group++) {
            groups[group] = text.substring(bounds[2 * group - 2], bounds[2 * group - 1]);
        }
        return Optional.of(List.of(groups));
    }

    boolean matchesFrom(int step) {
        return search(step, true);
    }

    /** Whether the text is the start of something that the steps from this one on could match. */
    boolean canBeContinued(int step) {
        return search(step, false);
    }

    private boolean search(int firstStep, boolean whole) {
        push(firstStep, 0);
        while (trailSize > 0) {
            int position = trail[--trailSize];
            int step = trail[--trailSize];
            if (step < 0) {
                bounds[~step] = position;
            } else if (follow(step, position, whole)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the preferred way as far as it goes, and leaves the others on the trail. */
    private boolean follow(int firstStep, int firstPosition, boolean whole) {
        int index = firstStep;
        int position = firstPosition;
        while (index < program.size() && (whole || position < text.length())) {
            Step step = program.step(index++);
            if (step instanceof Fork fork) {
                int attempt = position * program.size() + index - 1;
                if (tried.get(attempt)) {
                    return false;
                }
                tried.set(attempt);
                push(fork.otherwise(), position);
            } else if (step instanceof Jump jump) {
                index = jump.to();
            } else if (step instanceof Bound bound) {
                push(~bound.index(), bounds[bound.index()]);
                bounds[bound.index()] = position;
            } else if (step instanceof Visible) {
                if (startsHiddenName(position)) {
                    return false;
                }
            } else if (position < text.length() && takes(step, position)) {
                position += Character.charCount(text.codePointAt(position));
            } else {
                return false;
            }
        }
        return position == text.length();
    }

    private boolean takes(Step step, int position) {
        int character = text.codePointAt(position);
        boolean anyCase = position >= anyCaseFrom;
        if (step instanceof Literal literal) {
            return literal.character() == character || (anyCase && fold(literal.character()) == fold(character));
        }
        if (subject == Subject.LITERALS || startsHiddenName(position)) {
            return false;
        }
        if (isSeparator(character)) {
            return step instanceof Any any && any.crossesFolders();
        }
        if (step instanceof OneOf set) {
            boolean listed = set.lists(character)
                    || (anyCase && (set.lists(fold(character)) || set.lists(Character.toUpperCase(character))));
            return listed != set.negated();
        }
        return true;
    }

    private boolean startsHiddenName(int position) {
        return position < text.length()
                && text.charAt(position) == '.'
                && (position == 0 || isSeparator(text.charAt(position - 1)));
    }

    private boolean isSeparator(int character) {
        return character == '/' && subject == Subject.PATH;
    }

    private void push(int step, int position) {
        if (trailSize == trail.length) {
            trail = Arrays.copyOf(trail, 2 * trailSize);
        }
        trail[trailSize++] = step;
        trail[trailSize++] = position;
    }

    private static int fold(int character) {
        return Character.toLowerCase(Character.toUpperCase(character));
    }

    /** The extensions are the words at the end that each follow a dot: {@code .csv.gz}. */
    private static int extensionStart(String path) {
        int start = path.length();
        for (int i = path.length() - 1; i > 0 && path.charAt(i - 1) != '/'; i--) {
            if (path.charAt(i) == '.') {
                start = i;
            } else if (!Character.isLetterOrDigit(path.charAt(i))) {
                break;
            }
        }
        return start;
    }
}
