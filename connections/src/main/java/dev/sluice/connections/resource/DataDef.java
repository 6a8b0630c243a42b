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

    public DataDef withAttributes(Arguments newAttributes) {
        return new DataDef(logicalName, columns, primaryColumns, newAttributes);
    }
}
