package dev.sluice.operations.tera.eval;

import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.syntax.Expr;
import dev.sluice.operations.tera.syntax.ParsedTemplate;
import dev.sluice.operations.tera.syntax.SourceText;
import dev.sluice.operations.tera.syntax.Statement;
import dev.sluice.operations.tera.syntax.TemplateParser;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Compiles templates together with all those that they name, and refuses a name that leads nowhere. */
public final class Linker {
    private static final String OWN_MACROS = "self";
    private static final int MAX_ANCESTORS = 64;

    private final Function<String, Optional<String>> loader;
    private final Map<String, CompiledTemplate> templates = new LinkedHashMap<>();
    private final Deque<CompiledTemplate> uncompiled = new ArrayDeque<>();

    private Linker(Function<String, Optional<String>> loader) {
        this.loader = loader;
    }

    /** Gives the templates by name, with those that came from {@code loader}. */
    public static Map<String, CompiledTemplate> link(
            Map<String, String> texts, Function<String, Optional<String>> loader, Library library) {
        Linker linker = new Linker(loader);
        texts.forEach(linker::add);
        while (!linker.uncompiled.isEmpty()) {
            CompiledTemplate template = linker.uncompiled.remove();
            template.syntax().imports().values().forEach(reference -> linker.require(template, reference));
            template.compile(linker.lineage(template), linker, library);
        }
        return Collections.unmodifiableMap(linker.templates);
    }

    /** The version of a block that {@code super()} shows: that of the nearest ancestor that has one. */
    Action inheritedBlock(CompiledTemplate template, Statement.Super call) {
        String missing = "No parent has a block \"" + call.block() + "\" for super() to show.";
        return lineage(template).stream()
                .skip(1)
                .flatMap(ancestor -> ancestor.ownBlock(call.block()).stream())
                .findFirst()
                .orElseThrow(() -> template.source().mistake(call.offset(), missing));
    }

    Optional<CompiledTemplate> included(CompiledTemplate template, Statement.Include include) {
        for (String name : include.names()) {
            Optional<CompiledTemplate> found = find(name);
            if (found.isPresent()) {
                return found;
            }
        }
        if (include.ignoreMissing()) {
            return Optional.empty();
        }
        throw unknown(template, String.join("\" or \"", include.names()), include.offset());
    }

    CompiledTemplate.Macro macro(CompiledTemplate template, Expr.MacroCall call) {
        Map<String, CompiledTemplate> namespaces = new LinkedHashMap<>(Map.of(OWN_MACROS, template));
        for (CompiledTemplate importer : lineage(template)) {
            importer.syntax().imports().forEach((name, file) -> namespaces.putIfAbsent(name, require(importer, file)));
        }
        int offset = call.macro().offset();
        CompiledTemplate owner = namespaces.get(call.namespace());
        if (owner == null) {
            throw template.source()
                    .mistake(offset, Spelling.unknown("macro namespace", call.namespace(), namespaces.keySet()));
        }
        CompiledTemplate.Macro macro = owner.macros().get(call.macro().name());
        if (macro == null) {
            throw template.source()
                    .mistake(
                            offset,
                            Spelling.unknown(
                                    "macro", call.macro().name(), owner.macros().keySet()));
        }
        return macro;
    }

    /** The template, and then its ancestors in order. */
    private List<CompiledTemplate> lineage(CompiledTemplate template) {
        List<CompiledTemplate> lineage = new ArrayList<>(List.of(template));
        CompiledTemplate child = template;
        while (child.syntax().parent().isPresent()) {
            ParsedTemplate.Reference reference = child.syntax().parent().get();
            CompiledTemplate parent = require(child, reference);
            if (lineage.contains(parent)) {
                throw child.source()
                        .mistake(reference.offset(), "Extending \"" + reference.name() + "\" leads in a circle.");
            } else if (lineage.size() > MAX_ANCESTORS) {
                throw child.source()
                        .mistake(reference.offset(), "Parents go deeper than the limit of " + MAX_ANCESTORS + ".");
            }
            lineage.add(parent);
            child = parent;
        }
        return lineage;
    }

    private CompiledTemplate require(CompiledTemplate from, ParsedTemplate.Reference reference) {
        return find(reference.name()).orElseThrow(() -> unknown(from, reference.name(), reference.offset()));
    }

    private Optional<CompiledTemplate> find(String name) {
        return Optional.ofNullable(templates.get(name))
                .or(() -> loader.apply(name).map(text -> add(name, text)));
    }

    private CompiledTemplate add(String name, String text) {
        CompiledTemplate template = new CompiledTemplate(TemplateParser.parse(new SourceText(name, text)));
        templates.put(name, template);
        uncompiled.add(template);
        return template;
    }

    private TeraSyntaxException unknown(CompiledTemplate from, String name, int offset) {
        List<String> others = templates.keySet().stream()
                .filter(other -> !other.equals(from.source().name()))
                .toList();
        return from.source().mistake(offset, Spelling.unknown("template", name, others));
    }
}
