package dev.sluice.connections.store.database;

import dev.sluice.connections.data.Column;
import java.util.List;

/**
 * What is done to a table with each row that is sent. Rows take effect in their order, so the last of a key wins. A key
 * with a null in it matches no row.
 *
 * @param columns those of the table that the rows have
 * @param key names of some of those columns; none for an insert
 */
public record RowChange(String table, List<Column> columns, Action action, List<String> key) {
    /** The three upserts leave the same rows, by different statements. */
    public enum Action {
        INSERT("insert into"),
        MERGE("upsert into"),
        INSERT_UPDATE("upsert into"),
        UPDATE_INSERT("upsert into"),
        UPDATE("update"),
        DELETE("delete from");

        private final String verb;

        Action(String verb) {
            this.verb = verb;
        }

        public boolean addsRows() {
            return this != UPDATE && this != DELETE;
        }
    }

    public RowChange {
        columns = List.copyOf(columns);
        key = List.copyOf(key);
    }

    public static RowChange insert(String table, List<Column> columns) {
        return new RowChange(table, columns, Action.INSERT, List.of());
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** The names of the columns that an update sets. */
    public List<String> others() {
        return names().stream().filter(name -> !key.contains(name)).toList();
    }

    /** For messages: {@code upsert into table orders}. */
    public String doing() {
        return action.verb + " table " + table;
    }
}
