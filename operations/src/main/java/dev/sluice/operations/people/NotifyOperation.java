package dev.sluice.operations.people;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.Observer;
import java.util.List;
import java.util.Optional;

/** Tells every IO service. */
public final class NotifyOperation implements Operation {
    private static final Argument<String> MESSAGE =
            Argument.of("message", ValueTypes.TEXT, "What to say.").required();

    @Override
    public String name() {
        return "notify";
    }

    @Override
    public String help() {
        return "Sends a message. `sluice run` prints it on standard output, and the service logs it. After a crash it"
                + " may be sent again.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(MESSAGE, CommonArguments.BATCH_UNLESS_STREAM, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        return new Notification(arguments.get(MESSAGE)).as(arguments.get(CommonArguments.BATCH_UNLESS_STREAM));
    }

    private record Notification(String message) implements Observer {
        @Override
        public void observe(List<Resource> inputs, StepContext context) {
            context.notify(message);
        }

        @Override
        public Optional<List<String>> results() {
            return Optional.of(List.of());
        }
    }
}
