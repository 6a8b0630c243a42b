package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.tera.Tera;
import dev.sluice.runner.manifest.names.KnownNames;
import dev.sluice.runner.pipeline.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What an operation may ask of its pipeline while it builds one step. */
final class StepSurroundings implements BuildContext {
    private final Catalog catalog;
    private final Settings settings;
    private final KnownNames names;
    private final Tera tera;
    private final Standing standing;
    private final Problems problems;
    private final Map<Position, List<String>> namesRead = new LinkedHashMap<>();

    /** Where a step stands. */
    record Standing(String operationName, Optional<SupplierStep> supplier, boolean first, KnownNames known) {}

    StepSurroundings(
            Catalog catalog, Settings settings, KnownNames names, Tera tera, Standing standing, Problems problems) {
        this.catalog = catalog;
        this.settings = settings;
        this.names = names;
        this.tera = tera;
        this.standing = standing;
        this.problems = problems;
    }

    /** Which names a step has depends on its kind, which is known only once it is made. */
    void warnOfNames(Optional<ProcessingType> reader) {
        namesRead.forEach((where, paths) -> paths.stream()
                .flatMap(path -> names.objectionTo(path, reader).stream())
                .forEach(objection -> problems.warn(where, objection)));
    }

    @Override
    public String operationName() {
        return standing.operationName();
    }

    @Override
    public ProcessingType pipelineType() {
        return standing.supplier().map(SupplierStep::processingType).orElse(ProcessingType.BATCH);
    }

    @Override
    public boolean maySupplyFiles() {
        return standing.supplier().stream()
                .flatMap(step -> step.sourceConnections().stream())
                .anyMatch(name -> catalog.connection(name) instanceof FileConnection);
    }

    @Override
    public boolean isFirst() {
        return standing.first();
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public Tera tera() {
        return tera;
    }

    @Override
    public boolean storeHas(String path) {
        return standing.known().gives(path);
    }

    @Override
    public void requireInStore(String path, Position where) {
        if (!storeHas(path)) {
            problems.error(where, standing.known().unknown("source", path));
        }
    }

    @Override
    public void requireTable(String path, Position where) {
        standing.known().objectionToTable(path).ifPresent(objection -> problems.error(where, objection));
    }

    @Override
    public void checkNames(List<String> paths, Position where) {
        namesRead.computeIfAbsent(where, position -> new ArrayList<>()).addAll(paths);
    }

    @Override
    public boolean isStrict() {
        return settings.get(Settings.IS_STRICT);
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
        try {
            catalog.checkSource(source);
        } catch (InvalidException refused) {
            refused.getMessage().lines().forEach(line -> problems.error(where, line));
        }
    }

    @Override
    public void checkVariables(TemplateString template, Position where, Predicate<String> stepGives) {
        new VariableCheck(settings, catalog.formats()).inStep(template, where, stepGives, problems);
    }
}
