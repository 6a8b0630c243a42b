package dev.sluice.operations.sendmail;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.smtp.Courier;
import dev.sluice.operations.spi.StepContext;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Sends a mail for each record, once all of them are known to make one. */
record RecordMailing(String connection, Form form) implements Mailing {
    /** Outlasts a try of the step, so that the next goes on where that one stopped. */
    private record Outboxes(Map<Resource, Outbox> byInput) {}

    @Override
    public long send(List<Resource> inputs, Courier courier, StepContext context) {
        Map<Resource, Outbox> outboxes = context.state(Outboxes.class, () -> new Outboxes(new IdentityHashMap<>()))
                .byInput();
        for (Resource input : inputs) {
            Mailing.blaming(input, () -> outboxes.computeIfAbsent(input, unread -> Outbox.of(unread, form, context)));
        }
        long count = 0;
        for (Resource input : inputs) {
            Outbox outbox = requireNonNull(outboxes.get(input));
            Mailing.blaming(input, () -> outbox.sendTheRest(courier, sent -> context.progress(input, sent)));
            count += outbox.sent();
        }
        inputs.forEach(outboxes::remove);
        return count;
    }
}
