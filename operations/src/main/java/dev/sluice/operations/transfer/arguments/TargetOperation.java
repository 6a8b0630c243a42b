package dev.sluice.operations.transfer.arguments;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.Map;

/** What is done to a target before it is first written. */
public enum TargetOperation {
    TRUNCATE,
    REPLACE,
    CREATE,
    KEEP;

    static final ValueType<TargetOperation> TYPE = ValueTypes.choice(TargetOperation.class, Map.of("drop", REPLACE));
}
