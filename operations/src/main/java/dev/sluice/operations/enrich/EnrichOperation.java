package dev.sluice.operations.enrich;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Adds columns whose values come from the input's attributes, a sequence or an expression. */
public final class EnrichOperation implements Operation {
    private static final Argument<Arguments> DATA_SUPPLIER = Argument.of(
                    "data-supplier", ValueTypes.group(Suppliers.SPEC), "Where its values come from.")
            .required();
    private static final Argument<List<Arguments>> COLUMNS = Argument.of(
                    "columns",
                    ValueTypes.listOf(ValueTypes.group(DataDefType.COLUMN.and(ArgumentSpec.of(DATA_SUPPLIER)))),
                    "The columns to add, after the input's own.")
            .required();
    private static final Argument<Arguments> DATA_DEF = Argument.of(
                    "data-def", ValueTypes.group(ArgumentSpec.of(COLUMNS)), "What to add.")
            .required();
    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.STREAM, "As a batch step it enriches each of its inputs in turn.");

    @Override
    public String name() {
        return "enrich";
    }

    @Override
    public String help() {
        return "Sends on each input's records with more columns, under the input's name. The input's own values stay as"
                + " they are.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(DATA_DEF, PROCESSING_TYPE, CommonArguments.TARGETS_AS_OUTPUT);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        List<AddedColumn> added = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Arguments declared : arguments.get(DATA_DEF).get(COLUMNS)) {
            try {
                Column column = DataDefType.column(declared);
                if (!names.add(column.name())) {
                    declared.reject(DATA_SUPPLIER, "The column \"" + column.name() + "\" is declared twice. Keep one.");
                }
                added.add(new AddedColumn(column, Suppliers.of(declared.get(DATA_SUPPLIER), column.name(), context)));
            } catch (InvalidException mistake) {
                declared.reject(DATA_SUPPLIER, mistake.getMessage());
            }
        }
        return new Enricher(List.copyOf(added)).as(arguments.get(PROCESSING_TYPE));
    }
}
