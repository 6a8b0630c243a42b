package dev.sluice.connections.resource;

import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueType;
import java.util.Optional;

/** Reads a {@code data-def}. */
public final class DataDefType {
    public static final ValueType<DataDef> TYPE =
            new ValueType<>(new Shape.Named("data-def"), (node, reading) -> Optional.of(DataDef.NONE));

    private DataDefType() {}
}
