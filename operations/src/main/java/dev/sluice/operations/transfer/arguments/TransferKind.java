package dev.sluice.operations.transfer.arguments;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a transfer does with the records. Each of these, and each of their other names, is also an operation. */
public enum TransferKind {
    COPY,
    INSERT,
    UPSERT,
    UPDATE,
    DELETE,
    MOVE,
    REPLACE;

    private static final Map<String, TransferKind> OTHER_NAMES = Map.of(
            "download",
            COPY,
            "append",
            INSERT,
            "concat",
            INSERT,
            "load",
            INSERT,
            "upload",
            INSERT,
            "merge",
            UPSERT,
            "rename",
            MOVE);

    static final ValueType<TransferKind> TYPE = ValueTypes.choice(TransferKind.class, OTHER_NAMES);

    public boolean goesByKey() {
        return this == UPSERT || this == UPDATE || this == DELETE;
    }

    /** Every name, in alphabetical order. */
    public static List<String> names() {
        return Stream.concat(Arrays.stream(values()).map(Spelling::of), OTHER_NAMES.keySet().stream())
                .sorted()
                .toList();
    }

    public static Optional<TransferKind> named(String name) {
        return Arrays.stream(values())
                .filter(kind -> Spelling.of(kind).equals(name))
                .findFirst()
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(name)));
    }
}
