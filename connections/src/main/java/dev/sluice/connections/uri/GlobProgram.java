package dev.sluice.connections.uri;

import java.util.List;

/** A glob as the steps of an automaton. A step leads to the next unless it says otherwise; past the last is a match. */
record GlobProgram(List<Step> steps, int groupCount) {

    /** One state of the automaton. */
    sealed interface Step {}

    /** Takes this character. */
    record Literal(int character) implements Step {}

    /** Takes any character, and a slash only if it {@code crossesFolders}. */
    record Any(boolean crossesFolders) implements Step {}

    /** Takes a character in one of the ranges or, if {@code negated}, in none of them. */
    record OneOf(List<Range> ranges, boolean negated) implements Step {

        boolean lists(int character) {
            for (Range range : ranges) {
                if (range.first() <= character && character <= range.last()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Characters from {@code first} to {@code last}, both included. */
    record Range(int first, int last) {}

    /** Goes on, and tries {@code otherwise} if that leads nowhere. */
    record Fork(int otherwise) implements Step {}

    /** Goes to another step. */
    record Jump(int to) implements Step {}

    /** Notes the position: group 1 lies between the bounds 0 and 1, group 2 between 2 and 3. */
    record Bound(int index) implements Step {}

    /** Fails in front of a hidden name, so that {@code *.csv} does not match {@code .csv}. */
    record Visible() implements Step {}

    int size() {
        return steps.size();
    }

    Step step(int index) {
        return steps.get(index);
    }

    String fixedStart() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size() && step(i) instanceof Literal literal; i++) {
            text.appendCodePoint(literal.character());
        }
        return text.toString();
    }
}
