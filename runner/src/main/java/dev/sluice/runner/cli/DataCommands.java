package dev.sluice.runner.cli;

import dev.sluice.operations.print.PrintOperation;
import dev.sluice.operations.spi.CommonArguments;
import picocli.CommandLine.Model.CommandSpec;

/** {@code sluice data}: the operations that can be called on a selection without a manifest. */
final class DataCommands {

    private DataCommands() {}

    static CommandSpec all(Invocation invocation) {
        CommandSpec data = CommandSpec.create().name("data");
        data.usageMessage()
                .description("Works on files and tables directly, without a manifest.")
                .synopsisSubcommandLabel("COMMAND");
        data.addSubcommand(
                "print",
                new DataCommand(invocation, new PrintOperation())
                        .without(PrintOperation.PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT)
                        .describe(
                                "Prints the records of the selected files or tables.",
                                "sluice data print orders@db --limit 10",
                                "sluice data print 'orders-*.csv@inbox' --format jsonl",
                                "sluice data print export.csv --attribute 'delimiter-character=;'"));
        return data;
    }
}
