package dev.sluice.operations.testing;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.ValueTree;
import java.util.List;
import java.util.function.Predicate;

/** What a step on the bench knows while it is checked. */
record BenchBuild(
        String operationName,
        ProcessingType pipelineType,
        boolean isStrict,
        Catalog catalog,
        Problems problems,
        boolean isFirst,
        Scope store,
        Tera tera)
        implements BuildContext {

    @Override
    public boolean storeHas(String path) {
        return ValueTree.find(store, path).isPresent();
    }

    @Override
    public void requireInStore(String path, Position where) {
        if (!storeHas(path)) {
            problems.error(where, "Unknown source \"" + path + "\".");
        }
    }

    @Override
    public void checkNames(List<String> paths, Position where) {
        paths.stream()
                .filter(path -> !storeHas(path))
                .forEach(path -> problems.warn(where, "Unknown name \"" + path + "\"."));
    }

    @Override
    public Connection connection(String name) {
        return catalog.connection(name);
    }

    @Override
    public Formats formats() {
        return catalog.formats();
    }

    @Override
    public void checkSource(DataUri source, Position where) {
        problems.attempt(where, () -> {
            catalog.checkSource(source);
            return source;
        });
    }

    @Override
    public void checkVariables(TemplateString template, Position where, Predicate<String> stepGives) {
        Variables attributes = name -> Attributes.named(name, formats()).map(Attributes.Key::name);
        Variables known = attributes.or(attributes.prefixed("input", "in")).or(BenchRun.PIPELINE);
        for (String name : template.variables()) {
            if (name.matches("[0-9]") || known.find(name).isPresent() || stepGives.test(name)) {
                continue;
            }
            String message = "Unknown variable \"" + name + "\".";
            if (isStrict) {
                problems.error(where, message);
            } else {
                problems.warn(where, message);
            }
        }
    }
}
