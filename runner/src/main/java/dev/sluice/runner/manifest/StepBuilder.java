package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Operations;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.SupplierStep;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Has each operation check its arguments and make its step. */
final class StepBuilder {
    private final Operations operations;
    private final Catalog catalog;
    private final Settings settings;
    private final Reading reading;

    /** The catalog holds {@code md} and {@code memory} too. */
    StepBuilder(Operations operations, Catalog catalog, Settings settings, Reading reading) {
        this.operations = operations;
        this.catalog = catalog;
        this.settings = settings;
        this.reading = reading;
    }

    /** The step, if one could be made at all. With an error reported, it is good only for further checks. */
    Optional<Step> build(WrittenStep written, Optional<SupplierStep> supplier) {
        if (written.operation().isEmpty()) {
            return Optional.empty();
        }
        String name = written.operation().get();
        Optional<Operation> operation = operations.find(name);
        if (operation.isEmpty()) {
            reading.problems()
                    .error(written.operationPosition(), Spelling.unknown("operation", name, operations.names()));
            return Optional.empty();
        }
        return build(operation.get(), written, new Context(name, supplier, new Problems()));
    }

    private Optional<Step> build(Operation operation, WrittenStep written, Context context) {
        Problems own = context.problems;
        Arguments arguments = operation
                .arguments()
                .readWhatIsValid(
                        written.arguments(),
                        new Reading(
                                own, reading.connections(), reading.defaultConnection(), reading.formatAttributes()));
        own.all().forEach(this::keep);

        Optional<Step> step = Optional.empty();
        try {
            step = Optional.of(operation.build(arguments, context));
        } catch (InvalidException mistake) {
            own.error(written.operationPosition(), mistake.getMessage());
        } catch (RuntimeException fault) {
            own.error(written.operationPosition(), "\"" + operation.name() + "\" could not check this step: " + fault);
        }

        // An operation that was handed only some of its arguments will miss the others, which is no news.
        Set<Position> echoes = isWhole(arguments, operation.arguments(), written.arguments())
                ? Set.of()
                : Set.copyOf(
                        List.of(written.operationPosition(), written.arguments().position()));
        own.all().stream()
                .filter(problem -> !echoes.contains(problem.position()))
                .forEach(this::keep);
        return step;
    }

    /** Whether every argument that is required, or was written, was read. */
    private static boolean isWhole(Arguments read, ArgumentSpec spec, Node written) {
        if (written instanceof Node.Scalar || written instanceof Node.Sequence) {
            return false;
        }
        List<Node.Entry> entries = written instanceof Node.Mapping map ? map.entries() : List.of();
        Stream<Argument<?>> withValues = entries.stream()
                .filter(entry -> !(entry.value() instanceof Node.Empty))
                .flatMap(entry -> spec.find(entry.key().text()).stream());
        return Stream.concat(withValues, spec.arguments().stream().filter(Argument::isRequired))
                .allMatch(read::isGiven);
    }

    private void keep(Problem problem) {
        if (problem.isError()) {
            reading.problems().error(problem.position(), problem.message());
        } else {
            reading.problems().warn(problem.position(), problem.message());
        }
    }

    private final class Context implements BuildContext {
        private final String operationName;
        private final Optional<SupplierStep> supplier;
        private final Problems problems;

        Context(String operationName, Optional<SupplierStep> supplier, Problems problems) {
            this.operationName = operationName;
            this.supplier = supplier;
            this.problems = problems;
        }

        @Override
        public String operationName() {
            return operationName;
        }

        @Override
        public ProcessingType pipelineType() {
            return supplier.map(SupplierStep::processingType).orElse(ProcessingType.BATCH);
        }

        @Override
        public boolean maySupplyFiles() {
            return supplier.stream()
                    .flatMap(step -> step.sourceConnections().stream())
                    .anyMatch(name -> catalog.connection(name) instanceof FileConnection);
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
        public void checkVariables(TemplateString template, Position where, Predicate<String> stepGives) {
            new VariableCheck(settings, catalog.formats()).inStep(template, where, stepGives, problems);
        }
    }
}
