package dev.sluice.operations.transfer;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.transfer.arguments.TransferArguments;

/** Makes empty files or tables that have the structure of its inputs. */
public final class CreateOperation implements Operation {
    private static final Argument<Boolean> CASCADE = Argument.of(
                    "cascade",
                    ValueTypes.BOOLEAN,
                    "Whether the tables that the inputs refer to are created too, where their targets are missing.")
            .defaultsTo("false");

    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "`stream` takes each input as it comes, in a transaction of its own.");

    @Override
    public String name() {
        return "create";
    }

    @Override
    public String help() {
        return """
                Makes the targets that `transfer` would make of its inputs, but with no records: all or nothing, and each \
                table after those that its source refers to. A target that exists is an error. Types, `NOT NULL` and \
                the primary key are kept; foreign keys are not, and a view gives a table.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                TransferArguments.TARGET_DATA_URI,
                TransferArguments.TARGET_NAME_SANITIZATION,
                TransferArguments.TARGET_DATA_DEF,
                TransferArguments.TARGET_MEDIA_TYPE,
                CASCADE,
                PROCESSING_TYPE,
                TransferArguments.OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments written, BuildContext context) {
        Arguments arguments = TargetManifest.follow(written, context.catalog());
        Settings settings = Settings.of(arguments, context);
        UriTemplate target = settings.target();
        context.checkVariables(target.path(), arguments.positionOf(TransferArguments.TARGET_DATA_URI), name -> false);
        if (arguments.get(CASCADE) && !settings.destination().dependsOnInput(context.connection(target.connection()))) {
            arguments.reject(
                    CASCADE, "With cascade each table needs a target of its own. Name a database, such as @db.");
        }
        return new CreateStep(settings, arguments.get(CASCADE)).as(arguments.get(PROCESSING_TYPE));
    }
}
