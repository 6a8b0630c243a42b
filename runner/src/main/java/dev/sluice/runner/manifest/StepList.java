package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.Intermediate;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.common.ExpressionTypes;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.tera.Tera;
import dev.sluice.runner.manifest.names.KnownNames;
import dev.sluice.runner.manifest.names.StepRenderer;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.Loop;
import dev.sluice.runner.pipeline.NamedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes a pipeline's steps in their order, so that each is checked against the names that those before it give. */
final class StepList {
    private final StepBuilder builder;
    private final KnownNames names;
    private final Tera tera;
    private final Reading reading;
    private final List<NamedStep<Intermediate>> steps = new ArrayList<>();
    private Optional<NamedStep<SupplierStep>> supplier = Optional.empty();

    StepList(StepBuilder builder, KnownNames names, Tera tera, Reading reading) {
        this.builder = builder;
        this.names = names;
        this.tera = tera;
        this.reading = reading;
    }

    /** Makes as many of them as can be made. */
    void read(List<WrittenStep> written) {
        for (int i = 0; i < written.size(); i++) {
            make(written.get(i), i == 0).ifPresent(steps::add);
        }
    }

    Optional<NamedStep<SupplierStep>> supplier() {
        return supplier;
    }

    List<NamedStep<Intermediate>> steps() {
        return List.copyOf(steps);
    }

    private Optional<NamedStep<Intermediate>> make(WrittenStep written, boolean first) {
        Optional<Expression> when = written.when().flatMap(this::condition);
        if (written.group().isPresent()) {
            checkCondition(written, when, Optional.of(ProcessingType.BATCH));
            Optional<ForEach> group = group(written.group().get());
            names.addStep(written.name(), Optional.of(List.of()), Optional.of(List.of()));
            return group.map(step -> new NamedStep<>(written.name(), ForEach.OPERATION, step, when, Optional.empty()));
        }
        Optional<StepBuilder.Built> built = builder.build(
                written, when.map(Expression::paths).orElse(List.of()), supplier.map(NamedStep::step), first);
        built.ifPresent(made -> checkCondition(written, when, StepBuilder.wayOfRunning(made.step())));
        names.addStep(
                written.name(),
                built.flatMap(made -> made.step().results()),
                built.flatMap(made -> made.step().tables()));

        String operation = written.operation().orElse("");
        Optional<StepRenderer> renderer = built.flatMap(StepBuilder.Built::renderer);
        Step step = built.map(StepBuilder.Built::step).orElse(null);
        if (step instanceof Intermediate intermediate) {
            return Optional.of(new NamedStep<>(written.name(), operation, intermediate, when, renderer));
        } else if (step instanceof SupplierStep source && first) {
            supplier = Optional.of(new NamedStep<>(written.name(), operation, source, when, renderer));
        } else if (step instanceof SupplierStep) {
            reading.problems()
                    .error(
                            written.operationPosition(),
                            "\"" + operation + "\" is a supplier, so it can only be the first step."
                                    + " Move it there, or into a pipeline of its own.");
        }
        return Optional.empty();
    }

    private Optional<ForEach> group(WrittenStep.Group group) {
        Optional<Loop> loop = ValueTypes.group(Loop.SPEC).map(this::loop).read(group.loop(), reading);
        names.enterLoop(loop.map(valid -> Set.of(valid.as(), valid.indexAs())).orElse(Set.of()));
        List<NamedStep<Intermediate>> inner = new ArrayList<>();
        group.steps().forEach(step -> make(step, false).ifPresent(inner::add));
        names.leaveLoop();
        return loop.map(valid -> new ForEach(valid, List.copyOf(inner)));
    }

    private Loop loop(Arguments given) {
        Loop loop = Loop.of(given, tera);
        loop.items()
                .paths()
                .forEach(path -> names.objectionTo(path, Optional.of(ProcessingType.BATCH))
                        .ifPresent(objection -> given.warn(Loop.IN, objection)));
        return loop;
    }

    private Optional<Expression> condition(Node node) {
        if (isEmpty(node)) {
            reading.problems().warn(node.position(), "This condition is empty, so the step is always skipped.");
            return Optional.of(tera.expression("when", "false"));
        }
        return ExpressionTypes.CONDITION
                .map(text -> tera.expression("when", text))
                .read(node, reading);
    }

    private static boolean isEmpty(Node node) {
        return node instanceof Node.Empty
                || (node instanceof Node.Scalar scalar && scalar.text().isBlank())
                || (node instanceof Node.Sequence list && list.items().isEmpty())
                || (node instanceof Node.Mapping map && map.entries().isEmpty());
    }

    private void checkCondition(WrittenStep written, Optional<Expression> when, Optional<ProcessingType> reader) {
        for (String path : when.map(Expression::paths).orElse(List.of())) {
            names.objectionTo(path, reader)
                    .ifPresent(objection ->
                            reading.problems().warn(written.when().orElseThrow().position(), objection));
        }
    }
}
