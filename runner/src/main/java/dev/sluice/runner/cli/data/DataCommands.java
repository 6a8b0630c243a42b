package dev.sluice.runner.cli.data;

import dev.sluice.operations.diff.DiffOperation;
import dev.sluice.operations.drop.DropOperation;
import dev.sluice.operations.drop.TruncateOperation;
import dev.sluice.operations.execute.ExecuteOperation;
import dev.sluice.operations.list.ListOperation;
import dev.sluice.operations.print.PrintOperation;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.template.TemplateArguments;
import dev.sluice.operations.value.Value;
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
        List<CommandSpec> commands = new ArrayList<>(List.of(list(), info(), print()));
        commands.addAll(new TransferCommands(invocation).all());
        commands.addAll(List.of(diff(), template(), execute(), drop(), truncate()));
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

    private CommandSpec list() {
        return new DataCommand(invocation, "list", new SelectorOptions().lettingWildcardsMatchNothing())
                .then(new CommandStep("list").with(ArgumentOption.of(ListOperation.ATTRIBUTES, "-a")))
                .then(printResult())
                .describe(
                        "Lists the selected files or tables, with the attributes that you name.",
                        "sluice data list '*@db' -a name -a count",
                        "sluice data list 'orders-*.csv@inbox' -a 1 -a size -a md5 --format csv");
    }

    private CommandSpec info() {
        return new DataCommand(invocation, "info", new SelectorOptions())
                .then(new CommandStep("info"))
                .then(printResult())
                .describe(
                        "Shows every attribute of a file or table, and how a file is read.",
                        "sluice data info export.csv",
                        "sluice data info orders@db --format jsonl");
    }

    /** The step does not fail, so that the report is printed whatever it says. */
    private CommandSpec diff() {
        CommandStep diff = new CommandStep("diff", new DiffOperation().arguments())
                .with(ArgumentOption.at(
                        1, "TARGET", DiffOperation.TARGET_DATA_URI, "The file or table to compare with."))
                .without(CommonArguments.BATCH_UNLESS_STREAM, DiffOperation.OUTPUT_TYPE)
                .always(DiffOperation.FAIL, "false");
        return new DataCommand(invocation, "diff", new SelectorOptions())
                .then(diff)
                .then(printResult())
                .failingOn(report -> report.steps().stream()
                        .filter(step -> Value.FALSE.equals(step.data().get(DiffOperation.EQUALS)))
                        .filter(step -> !diff.hasValue(DiffOperation.FAIL, false))
                        .findFirst()
                        .map(step -> "The two differ."))
                .describe(
                        "Compares the records of two files or tables, and exits 1 if they differ.",
                        "sluice data diff orders.csv orders@db",
                        "sluice data diff old.csv new.csv --driver-columns id --report-type unified");
    }

    private CommandSpec template() {
        return new DataCommand(invocation, "template", new SelectorOptions())
                .then(new CommandStep("template", TemplateArguments.SPEC)
                        .with(
                                ArgumentOption.at(
                                        1,
                                        "TARGET",
                                        TemplateArguments.TARGET_DATA_URI,
                                        "The file, folder or table that gets the documents. It may have variables, such as ${record_id}."))
                        .without(TemplateArguments.OUTPUT_TYPE))
                .describe(
                        "Makes documents from the records of the selected files or tables.",
                        "sluice data template --template-selectors tree.json books@db catalogue.json",
                        "sluice data template --template-selectors letter.html --engine tera customers.csv 'letters/${record_id}.html'");
    }

    private CommandSpec execute() {
        CommandStep execute = new CommandStep("execute", new ExecuteOperation().arguments());
        return new DataCommand(invocation, "execute", new SelectorOptions())
                .then(execute)
                .thenIf(() -> execute.hasValue(ExecuteOperation.OUTPUT_TYPE, OutputType.RESULTS), printResult())
                .describe(
                        "Runs SQL files or commands, and prints a row for each run.",
                        "sluice data execute '(migrations/*.sql@cd)@db'",
                        "sluice data execute '(report.sh@cd)@tmp' --target-data-uri report.txt");
    }

    private CommandSpec drop() {
        return new DataCommand(invocation, "drop", new SelectorOptions())
                .then(new CommandStep("drop").with(ArgumentOption.of(DropOperation.CASCADE)))
                .describe(
                        "Removes the selected files, tables or views.",
                        "sluice data drop 'tmp_*@db'",
                        "sluice data drop customers@db --cascade");
    }

    private CommandSpec truncate() {
        return new DataCommand(invocation, "truncate", new SelectorOptions())
                .then(new CommandStep("truncate").with(ArgumentOption.of(TruncateOperation.CASCADE)))
                .describe(
                        "Empties the selected files or tables.",
                        "sluice data truncate 'staging.*@db'",
                        "sluice data truncate customers@db --cascade");
    }
}
