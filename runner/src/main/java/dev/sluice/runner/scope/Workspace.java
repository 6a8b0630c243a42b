package dev.sluice.runner.scope;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.memory.MemoryConnection;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The connection {@code memory} and the steps' state, for one run, delivery or window. Unused, it costs nothing. */
public final class Workspace implements AutoCloseable {
    private final Catalog withoutMemory;
    private final Path scratchFolder;
    private final Map<StateKey, Object> states = new HashMap<>();
    private @Nullable MemoryConnection memory;
    private @Nullable Catalog catalog;

    private record StateKey(String step, Class<?> type) {}

    Workspace(Catalog withoutMemory, Path scratchFolder) {
        this.withoutMemory = withoutMemory;
        this.scratchFolder = scratchFolder;
    }

    public Catalog catalog() {
        if (catalog == null) {
            catalog = withoutMemory.with(memory());
        }
        return catalog;
    }

    public MemoryConnection memory() {
        if (memory == null) {
            memory = MemoryConnection.in(scratchFolder);
        }
        return memory;
    }

    public <T> T state(String step, Class<T> type, Supplier<T> initial) {
        return type.cast(states.computeIfAbsent(new StateKey(step, type), key -> initial.get()));
    }

    @Override
    public void close() {
        if (memory != null) {
            memory.close();
        }
    }
}
