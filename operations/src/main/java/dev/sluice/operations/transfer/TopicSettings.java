package dev.sluice.operations.transfer;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.operations.transfer.arguments.Guarantee;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import dev.sluice.operations.transfer.arguments.TransferKind;
import dev.sluice.operations.transfer.flow.FlowArguments;
import java.util.stream.Stream;

/** Reports the arguments that do not go with a topic as the target, or that need one. */
final class TopicSettings {

    private TopicSettings() {}

    static void check(Arguments arguments, TransferKind kind, boolean toTopics) {
        if (!toTopics) {
            if (arguments.isGiven(TransferArguments.KEY_COLUMN)) {
                arguments.reject(
                        TransferArguments.KEY_COLUMN,
                        "Only a message to a topic has a key-column. A table's key is transfer-key-columns.");
            }
            return;
        }
        if (kind == TransferKind.REPLACE || kind == TransferKind.UPSERT) {
            arguments.reject(
                    TransferArguments.TARGET_DATA_URI,
                    "Messages are only ever added to a topic. Use insert instead of " + Spelling.of(kind) + ".");
        }
        Stream.of(
                        TransferArguments.TARGET_OPERATION,
                        TransferArguments.TARGET_MEDIA_TYPE,
                        FlowArguments.TARGET_COMMIT_FREQUENCY)
                .filter(arguments::isGiven)
                .forEach(argument -> arguments.reject(
                        argument,
                        "Each record is added to a topic as a message of JSON. Leave " + argument.name() + " out."));
        if (arguments.get(FlowArguments.TARGET_WORKER) > 1) {
            arguments.warn(FlowArguments.TARGET_WORKER, "target-worker does nothing for a topic. Leave it out.");
        }
        if (arguments.isGiven(TransferArguments.DELIVERY)
                && arguments.get(TransferArguments.DELIVERY) == Guarantee.EXACTLY_ONCE) {
            arguments.reject(TransferArguments.DELIVERY, "A topic gets each record at least once. Leave delivery out.");
        }
    }
}
