package dev.sluice.operations.sendmail;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.smtp.Courier;
import dev.sluice.connections.system.smtp.MailConnection;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Optional;

/** A checked {@code sendmail}, which passes its inputs on. */
sealed interface Mailing extends BatchStep permits RecordMailing, ResourceMailing {
    String COUNT = "count";

    /** The name of the mail server's connection. */
    String connection();

    /** Returns how many mails the inputs made. */
    long send(List<Resource> inputs, Courier courier, StepContext context);

    @Override
    default Optional<List<String>> results() {
        return Optional.of(List.of(COUNT));
    }

    @Override
    default Optional<List<String>> tables() {
        return Optional.of(List.of());
    }

    @Override
    default List<Output> process(List<Resource> inputs, StepContext context) {
        MailConnection server = (MailConnection) context.catalog().connection(connection());
        try (Courier courier =
                server.courier(context.clock(), context.writeAtLeastOnce().cancellation())) {
            long count = send(inputs, courier, context);
            context.countRecords(count);
            context.data(COUNT, Value.of(count));
        }
        return inputs.stream().map(Output::input).toList();
    }

    /** Blames the input alone for a fault of the data. */
    static void blaming(Resource input, Runnable work) {
        try {
            work.run();
        } catch (DataException fault) {
            throw new CulpritException(input, fault);
        }
    }
}
