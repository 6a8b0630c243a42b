package dev.sluice.runner.manifest;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.Splicer;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Operations;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.tera.Tera;
import dev.sluice.runner.manifest.StepSurroundings.Standing;
import dev.sluice.runner.manifest.names.ArgumentTemplates;
import dev.sluice.runner.manifest.names.KnownNames;
import dev.sluice.runner.manifest.names.StepRenderer;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.store.BuiltInRoots;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Has each operation check its arguments and make its step. */
final class StepBuilder {
    private static final String PROCESSING_TYPE = "processing-type";

    /** The values of that argument, unless an operation gives it a meaning of its own. */
    private static final Shape WAYS_OF_RUNNING =
            ValueTypes.choice(ProcessingType.class).shape();

    private final Operations operations;
    private final Catalog catalog;
    private final Settings settings;
    private final KnownNames names;
    private final Tera tera;
    private final Reading reading;

    /** A step as it was checked, and the way to make it again if its arguments wait for values. */
    record Built(Step step, Optional<StepRenderer> renderer) {}

    /** The catalog holds {@code md} and {@code memory} too. */
    StepBuilder(
            Operations operations, Catalog catalog, Settings settings, KnownNames names, Tera tera, Reading reading) {
        this.operations = operations;
        this.catalog = catalog;
        this.settings = settings;
        this.names = names;
        this.tera = tera;
        this.reading = reading;
    }

    /** Empty for a supplier, which is neither a stream step nor a batch step. */
    static Optional<ProcessingType> wayOfRunning(Step step) {
        if (step instanceof SupplierStep) {
            return Optional.empty();
        }
        return Optional.of(step instanceof StreamStep ? ProcessingType.STREAM : ProcessingType.BATCH);
    }

    /**
     * The step, if one could be made at all. With an error reported, it is good only for further checks.
     *
     * @param conditionPaths what its {@code when} reads
     */
    Optional<Built> build(
            WrittenStep written, List<String> conditionPaths, Optional<SupplierStep> supplier, boolean first) {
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
        return check(operation.get(), written, conditionPaths, new Standing(name, supplier, first, names.snapshot()));
    }

    private Optional<Built> check(
            Operation operation, WrittenStep written, List<String> conditionPaths, Standing standing) {
        Problems own = new Problems();
        ArgumentTemplates templates = new ArgumentTemplates(tera, names);
        Arguments read = operation.arguments().readWhatIsValid(written.arguments(), reading.with(own, templates));
        own.all().forEach(this::keep);
        Stream<String> named = Stream.concat(
                conditionPaths.stream(), templates.paths().values().stream().flatMap(List::stream));
        boolean readsInput = !standing.first()
                && named.anyMatch(path -> path.startsWith(BuiltInRoots.INPUT + ".") && !names.gives(path));
        Node node = readsInput ? streaming(written.arguments(), operation) : written.arguments();
        Arguments arguments = node.equals(written.arguments())
                ? read
                : operation.arguments().readWhatIsValid(node, reading.with(own, templates));

        StepSurroundings context = surroundings(standing, own);
        Optional<Step> step = Optional.empty();
        try {
            step = Optional.of(operation.build(arguments, context));
        } catch (InvalidException | DataException mistake) {
            own.error(written.operationPosition(), mistake.getMessage());
        } catch (RuntimeException fault) {
            own.error(written.operationPosition(), "\"" + operation.name() + "\" could not check this step: " + fault);
        }
        templates.paths().forEach((where, paths) -> context.checkNames(paths, where));
        step.ifPresent(made -> context.warnOfNames(wayOfRunning(made)));

        // An operation that was handed only some of its arguments will miss the others, which is no news.
        Set<Position> echoes = isWhole(arguments, operation.arguments(), written.arguments())
                ? Set.of()
                : Set.copyOf(
                        List.of(written.operationPosition(), written.arguments().position()));
        own.all().stream()
                .filter(problem -> !echoes.contains(problem.position()))
                .forEach(this::keep);
        return step.map(
                made -> new Built(made, templates.renderer(values -> remake(operation, node, standing, values))));
    }

    /** While the pipeline runs. What is wrong now is wrong because of a value. */
    private Step remake(Operation operation, Node node, Standing standing, Splicer values) {
        Problems own = new Problems();
        return operation
                .arguments()
                .read(node, reading.with(own, values))
                .flatMap(arguments ->
                        own.attempt(node.position(), () -> operation.build(arguments, surroundings(standing, own))))
                .orElseThrow(() -> new DataException(own.all().stream()
                        .filter(Problem::isError)
                        .map(Problem::toString)
                        .collect(joining(" "))));
    }

    /** Only a stream step has an {@code input}, so a step that names it is one unless it says otherwise. */
    private static Node streaming(Node written, Operation operation) {
        Node arguments = written instanceof Node.Empty ? new Node.Mapping(List.of(), written.position()) : written;
        if (!(arguments instanceof Node.Mapping map)
                || map.find(PROCESSING_TYPE).isPresent()) {
            return written;
        }
        boolean canStream = operation
                .arguments()
                .find(PROCESSING_TYPE)
                .filter(argument -> argument.type().shape().equals(WAYS_OF_RUNNING))
                .isPresent();
        if (!canStream) {
            return written;
        }
        Node.Entry stream = new Node.Entry(
                new Node.Scalar(PROCESSING_TYPE, true, map.position()),
                new Node.Scalar("stream", true, map.position()));
        return new Node.Mapping(
                Stream.concat(map.entries().stream(), Stream.of(stream)).toList(), map.position());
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

    private StepSurroundings surroundings(Standing standing, Problems problems) {
        return new StepSurroundings(catalog, settings, names, tera, standing, problems);
    }

    private void keep(Problem problem) {
        if (problem.isError()) {
            reading.problems().error(problem.position(), problem.message());
        } else {
            reading.problems().warn(problem.position(), problem.message());
        }
    }
}
