package dev.sluice.operations.people;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.Observer;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Optional;

/** Asks the IO services until one answers. */
public final class PromptOperation implements Operation {
    private static final String ANSWER = "answer";

    private static final Argument<String> MESSAGE =
            Argument.of("message", ValueTypes.TEXT, "What to ask.").required();
    private static final Argument<Optional<String>> DEFAULT = Argument.of(
                    "default", ValueTypes.TEXT, "The answer when nobody gives one. Without it, that is an error.")
            .optional();

    @Override
    public String name() {
        return "prompt";
    }

    @Override
    public String help() {
        return "Asks a question, and gives `answer`. `sluice run` reads a line of standard input; the service has nobody"
                + " to ask, and never waits.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(MESSAGE, DEFAULT, CommonArguments.BATCH_UNLESS_STREAM, CommonArguments.INPUTS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        return new Question(arguments.get(MESSAGE), arguments.get(DEFAULT))
                .as(arguments.get(CommonArguments.BATCH_UNLESS_STREAM));
    }

    private record Question(String message, Optional<String> fallback) implements Observer {
        @Override
        public void observe(List<Resource> inputs, StepContext context) {
            String answer = context.prompt(message)
                    .or(() -> fallback)
                    .orElseThrow(() -> new DataException("There was no answer to the prompt \"" + message
                            + "\". Answer it, or give the step a default."));
            context.data(ANSWER, Value.of(answer));
        }

        @Override
        public Optional<List<String>> results() {
            return Optional.of(List.of(ANSWER));
        }

        @Override
        public Optional<List<String>> tables() {
            return Optional.of(List.of());
        }
    }
}
