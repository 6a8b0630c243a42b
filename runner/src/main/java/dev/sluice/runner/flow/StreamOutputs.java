package dev.sluice.runner.flow;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.runner.scope.RunScope;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a stream step for one input, taken one at a time. A step may make them lazily, and so may fail among
 * them: after an outage it is called again, and the outputs that were sent already are passed over.
 */
final class StreamOutputs implements AutoCloseable {
    private final RunScope scope;
    private final Call call;
    private final Item input;
    private final ErrorActions errors;
    private Stream<Output> stream = Stream.empty();
    private @Nullable Iterator<Output> remaining;
    private int sent;

    StreamOutputs(RunScope scope, Call call, Item input, ErrorActions errors) {
        this.scope = scope;
        this.call = call;
        this.input = input;
        this.errors = errors;
    }

    /** Null after the last. */
    @Nullable
    Item next() {
        try {
            Optional<Output> output = scope.outages().endureFor(call.stage().name(), this::take);
            return output.map(found -> input.child(found, call.stage(), sent++)).orElse(null);
        } catch (DataException failure) {
            errors.apply(call, List.of(input), failure);
            remaining = call.afterFailure().iterator();
            return next();
        }
    }

    @Override
    public void close() {
        stream.close();
    }

    private Optional<Output> take() {
        scope.cancellation().check();
        if (remaining == null) {
            stream = call.isSkipped(List.of(input)) ? Stream.of(Output.input(input.resource())) : process();
            remaining = (sent == 0 ? stream : stream.skip(sent)).iterator();
        }
        try {
            return remaining.hasNext() ? Optional.of(remaining.next()) : Optional.empty();
        } catch (UnavailableException outage) {
            remaining = null;
            call.readings().interrupt();
            stream.close();
            throw outage;
        }
    }

    private Stream<Output> process() {
        String key = input.keyWithin(call.unit().id());
        return call.tryOnce(
                List.of(input), key, (step, context) -> ((StreamStep) step).process(input.resource(), context));
    }
}
