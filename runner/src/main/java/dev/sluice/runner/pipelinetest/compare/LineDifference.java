package dev.sluice.runner.pipelinetest.compare;

import java.util.ArrayList;
import java.util.List;

/** Shows where two lists of lines differ: all that lies between their common start and their common end. */
record LineDifference(List<String> expected, List<String> found) {
    static final String LEGEND = "(- expected, + found)";

    /** The number of the first line that differs, from 1. */
    int firstLine() {
        int same = 0;
        while (same < Math.min(expected.size(), found.size())
                && expected.get(same).equals(found.get(same))) {
            same++;
        }
        return same + 1;
    }

    List<String> lines() {
        int start = firstLine() - 1;
        int expectedEnd = expected.size();
        int foundEnd = found.size();
        while (Math.min(expectedEnd, foundEnd) > start
                && expected.get(expectedEnd - 1).equals(found.get(foundEnd - 1))) {
            expectedEnd--;
            foundEnd--;
        }
        List<String> lines = new ArrayList<>(marked("- ", expected.subList(start, expectedEnd)));
        lines.addAll(marked("+ ", found.subList(start, foundEnd)));
        return lines;
    }

    /** Spaces at the end of a line would not be seen. */
    private static List<String> marked(String mark, List<String> lines) {
        return Difference.abridged(lines.stream()
                .map(line -> mark + (line.endsWith(" ") ? line + "¶" : line))
                .toList());
    }
}
