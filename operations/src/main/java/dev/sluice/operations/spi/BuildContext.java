package dev.sluice.operations.spi;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.tera.Tera;
import java.util.List;
import java.util.function.Predicate;

/** What an operation can know of its pipeline before anything runs. */
public interface BuildContext {

    /** The operation's name or alias that the step used, in its declared spelling. */
    String operationName();

    /** That of the pipeline's supplier. For the supplier itself it is not known yet, and reads as {@code BATCH}. */
    ProcessingType pipelineType();

    /** False when it is known that none of the supplier's sources is a file. */
    default boolean maySupplyFiles() {
        return true;
    }

    /** False when the pipeline would have a warning where it could fail. */
    boolean isStrict();

    /** For asking what kind a connection is. Do not use it to reach the system. */
    Connection connection(String name);

    Formats formats();

    /**
     * Reports what is known to be wrong with a selector or a data URI that the step will read from: the mistakes in a
     * resource manifest that it names, and a command where none is allowed.
     */
    void checkSource(DataUri source, Position where);

    /** As {@link #checkSource}, for a text such as a template, which may be run but is never a resource manifest. */
    default void checkRun(DataUri text, Position where) {
        if (text.executable().isPresent()) {
            checkSource(text, where);
        }
    }

    /**
     * Reports each variable of the template that will have no value: an error, or a warning when not strict.
     *
     * @param where from {@link Arguments#positionOf}
     * @param stepGives whether the step gives a variable, beyond those of {@link StepContext#variables(Resource)}
     */
    void checkVariables(TemplateString template, Position where, Predicate<String> stepGives);

    /** Whether it is the pipeline's first step, the only place for a supplier. */
    boolean isFirst();

    /** For the files that belong to the pipeline, such as templates and queries. Do not read data through it. */
    Catalog catalog();

    /** Compiles expressions and templates. */
    Tera tera();

    /** Whether a constant, a loop or an earlier step gives this path of the store. */
    boolean storeHas(String path);

    /** Reports as an error, with the nearest one, a path that the store will not have. */
    void requireInStore(String path, Position where);

    /** As {@link #requireInStore}, and also a path that is known to hold something other than a table. */
    default void requireTable(String path, Position where) {
        requireInStore(path, where);
    }

    /** Warns of each of an expression's or a template's paths that will have no value. */
    void checkNames(List<String> paths, Position where);
}
