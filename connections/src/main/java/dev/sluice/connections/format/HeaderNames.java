package dev.sluice.connections.format;

import dev.sluice.connections.data.text.Blanks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes column names of a header's cells. */
public final class HeaderNames {

    private HeaderNames() {}

    /** Without the spaces around them. An empty third cell is {@code column_3}, and a second {@code a} is {@code a_2}. */
    public static List<String> of(List<String> cells) {
        List<String> written = cells.stream().map(Blanks::strip).toList();
        Set<String> taken = new HashSet<>(written);
        Map<String, Integer> repeats = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String cell : written) {
            if (!cell.isEmpty() && repeats.putIfAbsent(cell, 1) == null) {
                names.add(cell);
                continue;
            }
            String base = cell.isEmpty() ? "column_" + (names.size() + 1) : cell;
            String name = base;
            while (!taken.add(name)) {
                name = base + "_" + repeats.compute(base, (key, count) -> count == null ? 2 : count + 1);
            }
            names.add(name);
        }
        return names;
    }
}
