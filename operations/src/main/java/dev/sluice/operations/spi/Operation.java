package dev.sluice.operations.spi;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import java.util.List;
import java.util.ServiceLoader;

/** A kind of step. Found with {@link ServiceLoader}, on the class path and in {@code plugins/}. */
public interface Operation {

    /** Its name in a manifest. */
    String name();

    /** Other names for it. {@link BuildContext#operationName} tells which one was written. */
    default List<String> aliases() {
        return List.of();
    }

    /** What it does, for the reference: a paragraph or two of Markdown, whose first sentence stands alone. */
    String help();

    ArgumentSpec arguments();

    /**
     * Makes the step, without touching any data. Report what is wrong with {@link Arguments#reject}; an {@link
     * InvalidException} is reported at the step.
     */
    Step build(Arguments arguments, BuildContext context);
}
