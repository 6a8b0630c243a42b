package dev.sluice.runner.cli.data;

import dev.sluice.operations.print.PrintOperation;
import dev.sluice.operations.spi.CommonArguments;
import dev.sluice.runner.cli.call.Invocation;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code sluice data}: the operations that can be called on a selection without a manifest. */
public final class DataCommands {
    private final Invocation invocation;

    private DataCommands(Invocation invocation) {
        this.invocation = invocation;
    }

    public static CommandSpec all(Invocation invocation) {
        CommandSpec data = CommandSpec.create().name("data");
        data.usageMessage()
                .description("Works on files and tables directly, without a manifest.")
                .synopsisSubcommandLabel("COMMAND")
                .footerHeading("%nExamples:%n")
                .footer("  sluice data print orders@db --limit 10", "  sluice data insert orders.csv orders@db");
        new DataCommands(invocation).commands().forEach(command -> data.addSubcommand(command.name(), command));
        return data;
    }

    /** Prints the table that the step before it has made. */
    static CommandStep printResult() {
        return new CommandStep("print")
                .with(ArgumentOption.of(PrintOperation.FORMAT))
                .preset(PrintOperation.PRINT_TABLE_HEADER, "false");
    }

    /** In the order of the help. */
    private List<CommandSpec> commands() {
        List<CommandSpec> commands = new ArrayList<>(List.of(print()));
        commands.addAll(new TransferCommands(invocation).all());
        return commands;
    }

    private CommandSpec print() {
        return new DataCommand(invocation, "print", new SelectorOptions())
                .then(new CommandStep("print", new PrintOperation().arguments())
                        .without(PrintOperation.PROCESSING_TYPE, CommonArguments.INPUTS_AS_OUTPUT))
                .describe(
                        "Prints the records of the selected files or tables.",
                        "sluice data print orders@db --limit 10",
                        "sluice data print 'orders-*.csv@inbox' --format jsonl",
                        "sluice data print export.csv --attribute 'delimiter-character=;'");
    }
}
