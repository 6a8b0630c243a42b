package dev.sluice.operations.tera;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.tera.eval.CompiledTemplate;
import dev.sluice.operations.tera.eval.RenderLimits;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Templates that were compiled together. */
public final class Templates {
    private final Map<String, CompiledTemplate> compiled;
    private final RenderLimits limits;

    /** Finds the parents, includes and imports that are not in the set. */
    @FunctionalInterface
    public interface Loader {
        /** The name is as a template wrote it, so a loader of files must keep it inside its folder. */
        Optional<String> load(String name);
    }

    Templates(Map<String, CompiledTemplate> compiled, RenderLimits limits) {
        this.compiled = compiled;
        this.limits = limits;
    }

    public Set<String> names() {
        return compiled.keySet();
    }

    /**
     * The template of this name, which escapes {@linkplain Escaping#byName as the name says}.
     *
     * @throws InvalidException if there is none
     */
    public Template get(String name) {
        CompiledTemplate template = compiled.get(name);
        if (template == null) {
            throw new InvalidException(Spelling.unknown("template", name, names()));
        }
        return new Template(template, Escaping.byName(name), limits);
    }
}
