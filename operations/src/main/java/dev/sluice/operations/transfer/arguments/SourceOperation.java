package dev.sluice.operations.transfer.arguments;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.Disposal;
import java.util.Map;

/** What is done to a source once all that came from it has passed the last step. */
public enum SourceOperation {
    DROP(Disposal.DROP),
    TRUNCATE(Disposal.TRUNCATE),
    KEEP(Disposal.KEEP);

    static final ValueType<SourceOperation> TYPE =
            ValueTypes.choice(SourceOperation.class, Map.of("replace", TRUNCATE));

    private final Disposal disposal;

    SourceOperation(Disposal disposal) {
        this.disposal = disposal;
    }

    public Disposal disposal() {
        return disposal;
    }
}
