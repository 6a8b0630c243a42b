package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.config.Position;
import java.util.ArrayList;
import java.util.List;

/**
 * One way in which a run was not as expected.
 *
 * @param position that of the expectation
 * @param detail lines that show it
 */
public record Difference(Position position, String message, List<String> detail) {
    /** How many rows or lines of each side are shown. */
    static final int MOST_SHOWN = 10;

    public Difference(Position position, String message) {
        this(position, message, List.of());
    }

    /** The first of these lines, and how many more there are. */
    static List<String> abridged(List<String> lines) {
        if (lines.size() <= MOST_SHOWN) {
            return lines;
        }
        List<String> shown = new ArrayList<>(lines.subList(0, MOST_SHOWN));
        shown.add("… and " + (lines.size() - MOST_SHOWN) + " more");
        return shown;
    }
}
