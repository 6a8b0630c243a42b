package dev.sluice.connections.system.jdbc.dialect;

import java.util.ArrayList;
import java.util.List;

/**
 * A statement with gaps for the values of one row, which take parameters or literals.
 *
 * @param parts the text around the gaps
 * @param columns for each gap, the index of its value in the row
 */
public record RowStatement(List<String> parts, List<Integer> columns) {
    /** Unlike a question mark, it is in no quoted name. */
    private static final String EDGE = "\0";

    /** Reads SQL whose gaps were written by {@link TableWrite#valueOf}. */
    public static RowStatement of(String sql) {
        List<String> parts = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        for (String piece : sql.split(EDGE, -1)) {
            if (parts.size() == columns.size()) {
                parts.add(piece);
            } else {
                columns.add(Integer.valueOf(piece));
            }
        }
        return new RowStatement(List.copyOf(parts), List.copyOf(columns));
    }

    static String value(int column) {
        return EDGE + column + EDGE;
    }

    /** The statement with this text in each gap, in order. */
    public String filledWith(List<String> values) {
        StringBuilder sql = new StringBuilder(parts.get(0));
        for (int gap = 0; gap < columns.size(); gap++) {
            sql.append(values.get(gap)).append(parts.get(gap + 1));
        }
        return sql.toString();
    }
}
