package dev.sluice.operations.template;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.common.OutputType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A checked {@code template} step. */
record TemplateStep(Settings settings, Blueprints blueprints) implements StreamStep {
    @Override
    public Stream<Output> process(Resource input, StepContext context) {
        Optional<Blueprint> blueprint = blueprints.choose(input, context);
        if (blueprint.isEmpty()) {
            context.dispose(input, Disposal.NEVER_REMOVE);
        }
        List<Resource> targets = blueprint
                .map(chosen -> new Execution(input, chosen, settings, context).run())
                .orElse(List.of());
        return settings.outputType() == OutputType.INPUTS
                ? Stream.of(Output.input(input))
                : targets.stream().map(target -> Output.target(target, List.of(input)));
    }

    @Override
    public Optional<String> target() {
        return Optional.of(settings.destination().uri().toString());
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of());
    }
}
