package dev.sluice.connections.uri;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.GlobProgram.Any;
import dev.sluice.connections.uri.GlobProgram.Bound;
import dev.sluice.connections.uri.GlobProgram.Fork;
import dev.sluice.connections.uri.GlobProgram.Jump;
import dev.sluice.connections.uri.GlobProgram.Literal;
import dev.sluice.connections.uri.GlobProgram.OneOf;
import dev.sluice.connections.uri.GlobProgram.Range;
import dev.sluice.connections.uri.GlobProgram.Step;
import dev.sluice.connections.uri.GlobProgram.Visible;
import java.util.ArrayList;
import java.util.List;

/** Reads the text of a glob into a {@link GlobProgram}. */
final class GlobCompiler {

    private static final int MAX_NESTING = 32;

    private final String pattern;
    private final List<Step> steps = new ArrayList<>();
    private int position;
    private int groups;
    private int nesting;

    private GlobCompiler(String pattern) {
        this.pattern = pattern;
    }

    static GlobProgram compile(String pattern) {
        GlobCompiler compiler = new GlobCompiler(pattern);
        compiler.sequence(true);
        return new GlobProgram(List.copyOf(compiler.steps), compiler.groups);
    }

    /** Reads to the end of the pattern or, within braces, of the alternative. */
    private void sequence(boolean startsName) {
        boolean atNameStart = startsName;
        while (!atEnd() && !(nesting > 0 && (isNext(",") || isNext("}")))) {
            element(atNameStart);
            atNameStart = pattern.charAt(position - 1) == '/';
        }
    }

    private void element(boolean atNameStart) {
        if (atNameStart && skip("**/")) {
            anyFolders();
        } else if (skip("**")) {
            group(() -> run(true));
        } else if (skip("*")) {
            group(() -> run(false));
        } else if (skip("?")) {
            group(() -> steps.add(new Any(false)));
        } else if (skip("[")) {
            group(this::characterClass);
        } else if (skip("{")) {
            group(() -> alternatives(atNameStart));
        } else {
            steps.add(new Literal(character()));
        }
    }

    /** What stands within braces is part of their group, and makes none of its own. */
    private void group(Runnable content) {
        if (nesting > 0) {
            content.run();
            return;
        }
        steps.add(new Bound(2 * groups));
        content.run();
        steps.add(new Bound(2 * groups + 1));
        groups++;
    }

    private void run(boolean crossesFolders) {
        int fork = reserve();
        steps.add(new Any(crossesFolders));
        steps.add(new Jump(fork));
        steps.set(fork, new Fork(steps.size()));
        steps.add(new Visible());
    }

    private void anyFolders() {
        int fork = reserve();
        group(() -> {
            steps.add(new Any(false));
            run(true);
        });
        steps.add(new Literal('/'));
        steps.set(fork, new Fork(steps.size()));
    }

    private void alternatives(boolean atNameStart) {
        if (++nesting > MAX_NESTING) {
            throw malformed("has braces nested deeper than " + MAX_NESTING + ".");
        }
        List<Integer> exits = new ArrayList<>();
        boolean more = true;
        while (more) {
            int fork = reserve();
            sequence(atNameStart);
            exits.add(reserve());
            more = skip(",");
            steps.set(fork, more ? new Fork(steps.size()) : new Jump(fork + 1));
        }
        if (!skip("}")) {
            throw malformed("has a { that no } closes. Write \\{ for the character itself.");
        }
        exits.forEach(exit -> steps.set(exit, new Jump(steps.size())));
        nesting--;
    }

    /** As in a shell, a {@code ]} that comes first and a {@code -} that comes first or last stand for themselves. */
    private void characterClass() {
        boolean negated = skip("!") || skip("^");
        List<Range> ranges = new ArrayList<>();
        do {
            int first = classMember();
            int last = !isNext("-]") && skip("-") ? classMember() : first;
            if (last < first) {
                throw malformed("has the range " + Character.toString(first) + "-" + Character.toString(last)
                        + ", which runs backwards. Put the lower character first.");
            }
            ranges.add(new Range(first, last));
        } while (!skip("]"));
        steps.add(new OneOf(List.copyOf(ranges), negated));
    }

    private int classMember() {
        if (atEnd()) {
            throw malformed("has a [ that no ] closes. Write \\[ for the character itself.");
        }
        return character();
    }

    private int character() {
        if (skip("\\") && atEnd()) {
            throw malformed("ends in a backslash. Write \\\\ for the character itself.");
        }
        int character = pattern.codePointAt(position);
        position += Character.charCount(character);
        return character;
    }

    /** Keeps a place for a step whose destination is not known yet. */
    private int reserve() {
        steps.add(new Jump(-1));
        return steps.size() - 1;
    }

    private boolean skip(String text) {
        boolean found = isNext(text);
        if (found) {
            position += text.length();
        }
        return found;
    }

    private boolean isNext(String text) {
        return pattern.startsWith(text, position);
    }

    private boolean atEnd() {
        return position == pattern.length();
    }

    private InvalidException malformed(String fault) {
        return new InvalidException("The pattern \"" + pattern + "\" " + fault);
    }
}
