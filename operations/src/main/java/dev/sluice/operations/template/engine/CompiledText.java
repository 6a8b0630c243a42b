package dev.sluice.operations.template.engine;

import dev.sluice.connections.failure.InvalidException;

/**
 * A template as an engine has compiled it. It serves every run, on any thread. A mistake that shows without values is
 * an {@link InvalidException} of the compiling.
 */
public interface CompiledText {
    /** Does what is the same for all of a model's records. */
    Renderer over(Model model);
}
