package dev.sluice.connections.system.jdbc.catalog;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.Schema;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A relation's columns and key.
 *
 * @param computed names of the columns that the database works out itself, and that take no value
 */
public record Structure(Schema schema, Set<String> computed) {
    /**
     * One row of a catalog.
     *
     * @param keyPosition orders the columns of the primary key; 0 for any other
     */
    public record Entry(Column column, int keyPosition, boolean computed) {
        public Entry(
                String name,
                ColumnType type,
                boolean nullable,
                @Nullable String comment,
                int keyPosition,
                boolean computed) {
            this(
                    new Column(name, type, nullable, Notation.STANDARD, Objects.requireNonNullElse(comment, "")),
                    keyPosition,
                    computed);
        }
    }

    public static Structure of(List<Entry> entries) {
        List<String> key = entries.stream()
                .filter(entry -> entry.keyPosition() > 0)
                .sorted(Comparator.comparingInt(Entry::keyPosition))
                .map(entry -> entry.column().name())
                .toList();
        List<String> computed = entries.stream()
                .filter(Entry::computed)
                .map(entry -> entry.column().name())
                .toList();
        return new Structure(new Schema(entries.stream().map(Entry::column).toList(), key, true), Set.copyOf(computed));
    }
}
