package dev.sluice.operations.tera.syntax;

import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One template, before the names of others in it are resolved.
 *
 * @param imports by namespace
 * @param blocks the bodies of all its blocks, nested ones too
 */
public record ParsedTemplate(
        SourceText source,
        Optional<Reference> parent,
        Map<String, Reference> imports,
        List<Statement> body,
        Map<String, List<Statement>> blocks,
        Map<String, Macro> macros) {

    /** The name of another template, and where it is written. */
    public record Reference(String name, int offset) {}

    /** A {@code macro}. */
    public record Macro(List<Parameter> parameters, List<Statement> body) {}

    /** A macro's parameter, which a call must give unless it has a default. */
    public record Parameter(String name, Optional<Value> byDefault) {}
}
