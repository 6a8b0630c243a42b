package dev.sluice.operations.tera.eval;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that a template, a macro or a round of a loop has set, over those around it. */
sealed class Frame implements Scope permits LoopFrame {
    private final @Nullable Rendering rendering;
    private final Scope outer;
    private final Map<String, Action> blocks;
    private @Nullable Map<String, Value> own;

    /** @param blocks the version of each block that the rendered or included template shows */
    Frame(@Nullable Rendering rendering, Scope outer, Map<String, Action> blocks) {
        this.rendering = rendering;
        this.outer = outer;
        this.blocks = blocks;
    }

    /** A frame that sees the caller's names and nothing else. */
    static Frame fresh(Rendering rendering) {
        return new Frame(rendering, rendering.scope(), Map.of());
    }

    /** A frame for an expression that stands alone. It has no rendering, as it can neither write nor loop. */
    static Frame forExpression(Scope scope) {
        return new Frame(null, scope, Map.of());
    }

    final Rendering rendering() {
        return requireNonNull(rendering);
    }

    final Map<String, Action> blocks() {
        return blocks;
    }

    @Override
    public final @Nullable Value get(String name) {
        Value value = own == null ? null : own.get(name);
        return value != null ? value : inherited(name);
    }

    @Override
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(outer.names());
        if (own != null) {
            names.addAll(own.keySet());
        }
        return names;
    }

    /** The value of a name that was not set here. */
    @Nullable
    Value inherited(String name) {
        return outer.get(name);
    }

    /** The nearest frame that is not a loop's, in which {@code set_global} sets. */
    Frame global() {
        return this;
    }

    final void set(String name, Value value) {
        if (own == null) {
            own = new LinkedHashMap<>();
        }
        own.put(name, value);
    }

    final void forget() {
        own = null;
    }
}
