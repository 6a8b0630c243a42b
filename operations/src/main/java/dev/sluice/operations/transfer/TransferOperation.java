package dev.sluice.operations.transfer;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import dev.sluice.operations.transfer.arguments.TransferKind;
import java.util.List;

/** Writes its inputs to files or tables. */
public final class TransferOperation implements Operation {
    @Override
    public String name() {
        return "transfer";
    }

    @Override
    public List<String> aliases() {
        return TransferKind.names();
    }

    @Override
    public String help() {
        return """
                Writes its inputs to files or tables, all or nothing. A missing target is created, with its folders, \
                and with types that hold every value. A value arrives exactly or not at all.

                Each other name of this operation is `transfer` with that `transfer-operation`.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return TransferArguments.SPEC;
    }

    @Override
    public Step build(Arguments written, BuildContext context) {
        Arguments arguments = TargetManifest.follow(written, context.catalog());
        Settings settings = Settings.of(arguments, context);
        context.checkVariables(
                settings.target().path(),
                arguments.positionOf(TransferArguments.TARGET_DATA_URI),
                variable -> settings.granularity() == Granularity.RECORD && RecordVariables.mayGive(variable));
        boolean eachItsOwn = settings.destination()
                .dependsOnInput(context.connection(settings.target().connection()));
        ProcessingType type = arguments
                .get(TransferArguments.PROCESSING_TYPE)
                .orElse(eachItsOwn ? ProcessingType.STREAM : ProcessingType.BATCH);
        return type == ProcessingType.STREAM
                ? new TransferStep.EachInput(settings)
                : new TransferStep.AllInputs(settings);
    }
}
