package dev.sluice.operations.transfer;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import dev.sluice.operations.transfer.flow.FlowArguments;
import dev.sluice.operations.transfer.flow.Pace;
import dev.sluice.operations.transfer.naming.Destination;
import java.util.Optional;

/** Checks the {@link FlowArguments} against the target. */
final class FlowSettings {
    private FlowSettings() {}

    /** Records that all have the same target are written as their resource is. */
    static Granularity granularity(Arguments arguments) {
        TemplateString target = arguments.get(TransferArguments.TARGET_DATA_URI).path();
        Optional<Granularity> given = arguments.get(FlowArguments.STEP_GRANULARITY);
        boolean implied = target.variables().stream().anyMatch(RecordVariables::isExplicit);
        if (implied && given.equals(Optional.of(Granularity.RESOURCE))) {
            arguments.reject(
                    FlowArguments.STEP_GRANULARITY,
                    "The target is named after a record's column, so it cannot be one for the whole resource."
                            + " Leave step-granularity out.");
        }
        boolean byRecord = (implied || given.equals(Optional.of(Granularity.RECORD)))
                && target.variables().stream().anyMatch(RecordVariables::mayGive);
        return byRecord ? Granularity.RECORD : Granularity.RESOURCE;
    }

    static Pace pace(Arguments arguments, boolean toFiles) {
        Pace pace = Pace.of(arguments);
        if (pace.commitFrequency().isPresent()) {
            warnOfPieces(arguments, FlowArguments.TARGET_COMMIT_FREQUENCY, toFiles);
        }
        if (pace.workers() > 1) {
            warnOfPieces(arguments, FlowArguments.TARGET_WORKER, toFiles);
        }
        return pace;
    }

    static Optional<Destination> metrics(Arguments arguments, BuildContext context) {
        Optional<UriTemplate> metrics = arguments.get(FlowArguments.METRICS_DATA_URI);
        metrics.ifPresent(uri -> {
            Connection connection = context.connection(uri.connection());
            if (!(connection instanceof FileConnection || connection instanceof TableConnection)) {
                arguments.reject(
                        FlowArguments.METRICS_DATA_URI,
                        "The connection " + connection.name() + " holds neither files nor tables.");
            }
            context.checkVariables(
                    uri.path(), arguments.positionOf(FlowArguments.METRICS_DATA_URI), MetricsReport::isOfTarget);
        });
        return metrics.map(Destination::plain);
    }

    private static void warnOfPieces(Arguments arguments, Argument<?> argument, boolean toFiles) {
        String consequence = toFiles
                ? " does nothing for a file, whose write is always all-or-nothing. Leave it out."
                : " gives up all-or-nothing and exactly-once: after a failure some rows stay committed, and after a"
                        + " crash they are written again.";
        arguments.warn(argument, argument.name() + consequence);
    }
}
