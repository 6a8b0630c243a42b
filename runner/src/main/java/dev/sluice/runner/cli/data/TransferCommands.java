package dev.sluice.runner.cli.data;

import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import dev.sluice.runner.cli.call.Invocation;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code sluice data transfer}, and a command for each of its common operations. */
final class TransferCommands {
    private final Invocation invocation;

    TransferCommands(Invocation invocation) {
        this.invocation = invocation;
    }

    List<CommandSpec> all() {
        return List.of(
                command("transfer")
                        .describe(
                                "Writes what is selected to files or tables.",
                                "sluice data transfer 'orders-*.csv@inbox' orders@db",
                                "sluice data transfer '*@db' export/ --target-operation replace"),
                command("copy")
                        .describe(
                                "Copies to a target that is missing or empty.",
                                "sluice data copy orders@db orders.csv",
                                "sluice data copy books.csv @db --target-data-def '{primary-columns: [isbn]}'"),
                command("move")
                        .describe(
                                "Copies, and then drops the source.",
                                "sluice data move '*.csv@inbox' done/@inbox",
                                "sluice data move orders@db orders_old@db"),
                command("insert")
                        .describe(
                                "Adds records to the target.",
                                "sluice data insert orders.csv orders@db --max-rejected-records 10",
                                "sluice data insert export.csv orders@db --attribute date-format=dd/MM/yyyy"),
                command("upsert")
                        .describe(
                                "Inserts records, or updates those whose key is there.",
                                "sluice data upsert prices.csv prices@db",
                                "sluice data upsert prices.csv prices@db --transfer-key-columns '[shop, sku]'"),
                command("update")
                        .describe(
                                "Updates the target's records that have the keys of the source's.",
                                "sluice data update corrections.csv orders@db"),
                command("delete")
                        .describe(
                                "Deletes the target's records that have the keys of the source's.",
                                "sluice data delete cancelled.csv orders@db --transfer-key-columns id"),
                command("concat")
                        .describe(
                                "Joins what is selected at the end of one target. Columns are matched by name.",
                                "sluice data concat 'orders-*.csv' all.csv"),
                command("replace")
                        .describe(
                                "Makes the target anew. If that fails, it keeps its old content.",
                                "sluice data replace countries.csv countries@db"));
    }

    private DataCommand command(String name) {
        CommandStep transfer = new CommandStep(name, TransferArguments.SPEC)
                .with(ArgumentOption.at(
                        1,
                        "TARGET",
                        TransferArguments.TARGET_DATA_URI,
                        "A file or table, or a folder (done/@out) or database (@db) in which each source keeps its"
                                + " name. It may have variables, such as $1."));
        if (!name.equals("transfer")) {
            transfer.without(TransferArguments.TRANSFER_OPERATION);
        }
        return new DataCommand(invocation, name, new SelectorOptions())
                .then(transfer)
                .thenIf(
                        () -> transfer.hasValue(TransferArguments.OUTPUT_TYPE, OutputType.RESULTS),
                        DataCommands.printResult());
    }
}
