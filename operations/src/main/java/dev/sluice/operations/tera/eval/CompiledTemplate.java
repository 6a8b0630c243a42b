package dev.sluice.operations.tera.eval;

import static java.util.Objects.requireNonNull;

import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.syntax.ParsedTemplate;
import dev.sluice.operations.tera.syntax.SourceText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** A template that can run. The {@link Linker} fills it in, and it does not change after that. */
public final class CompiledTemplate {
    private final ParsedTemplate syntax;
    private final Reads reads = new Reads();
    private final Body body = new Body();
    private final Map<String, Body> ownBlocks = new LinkedHashMap<>();
    private final Map<String, Macro> macros = new LinkedHashMap<>();
    /** Its own and its ancestors', each in the version that is nearest to it. */
    private final Map<String, Action> blocks = new HashMap<>();
    /** The body of its last ancestor, which says where the blocks go. */
    private Action layout = body;

    record Macro(List<ParsedTemplate.Parameter> parameters, Body body) {}

    /** Statements that can be referred to before they are compiled, since templates and macros may recurse. */
    static final class Body implements Action {
        private @Nullable Action compiled;

        @Override
        public Flow run(Frame frame) {
            return requireNonNull(compiled).run(frame);
        }
    }

    CompiledTemplate(ParsedTemplate syntax) {
        this.syntax = syntax;
        syntax.blocks().keySet().forEach(name -> ownBlocks.put(name, new Body()));
        syntax.macros().forEach((name, macro) -> macros.put(name, new Macro(macro.parameters(), new Body())));
    }

    public SourceText source() {
        return syntax.source();
    }

    /** The dotted paths that its own text reads from the scope. */
    public List<String> paths() {
        return reads.paths();
    }

    public void render(Rendering rendering) {
        layout.run(new Frame(rendering, rendering.scope(), blocks));
    }

    void include(Frame around, int depth) {
        around.rendering().call(layout, new Frame(around.rendering(), around, blocks), depth);
    }

    ParsedTemplate syntax() {
        return syntax;
    }

    Map<String, Macro> macros() {
        return macros;
    }

    Optional<Action> ownBlock(String name) {
        return Optional.ofNullable(ownBlocks.get(name));
    }

    /** @param lineage this template, and then its ancestors in order */
    void compile(List<CompiledTemplate> lineage, Linker linker, Library library) {
        lineage.forEach(template -> template.ownBlocks.forEach(blocks::putIfAbsent));
        layout = lineage.get(lineage.size() - 1).body;
        StatementCompiler compiler = new StatementCompiler(this, linker, library, reads);
        body.compiled = compiler.body(syntax.body(), 0);
        syntax.blocks()
                .forEach((name, block) -> requireNonNull(ownBlocks.get(name)).compiled = compiler.body(block, 0));
        syntax.macros().forEach((name, macro) -> {
            List<String> parameters = macro.parameters().stream()
                    .map(ParsedTemplate.Parameter::name)
                    .toList();
            requireNonNull(macros.get(name)).body().compiled =
                    reads.within(parameters, () -> compiler.body(macro.body(), 0));
        });
    }
}
