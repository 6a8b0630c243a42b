package dev.sluice.connections.resource;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.format.Format;
import java.util.List;
import java.util.Optional;

/**
 * What the user says of a resource, beyond what can be seen in it.
 *
 * @param columns none unless they are declared
 * @param attributes the values of {@link Format#attributes}
 */
public record DataDef(
        Optional<String> logicalName, List<Column> columns, List<String> primaryColumns, Arguments attributes) {
    public static final DataDef NONE = new DataDef(Optional.empty(), List.of(), List.of(), Arguments.none());

    /** What this says, and what {@code fallback} says of the rest. */
    public DataDef over(DataDef fallback) {
        return new DataDef(
                logicalName.or(fallback::logicalName),
                columns.isEmpty() ? fallback.columns : columns,
                primaryColumns.isEmpty() ? fallback.primaryColumns : primaryColumns,
                attributes.over(fallback.attributes));
    }

    public DataDef withAttributes(Arguments newAttributes) {
        return new DataDef(logicalName, columns, primaryColumns, newAttributes);
    }
}
