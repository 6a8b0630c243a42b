package dev.sluice.operations.diff;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import java.util.List;

/** Compares each input with a target. */
public final class DiffOperation implements Operation {
    /** The result that says whether every input was equal to its target. */
    public static final String EQUALS = "equals";

    static final String CHANGE_COUNT = "change_count";

    public static final Argument<DiffTarget> TARGET_DATA_URI = Argument.of(
                    "target-data-uri",
                    DiffTarget.TYPE,
                    "What to compare with: a file, a table or a runtime resource. For a folder or a schema, it is the input's namesake there.")
            .aliases("target-uri")
            .required();
    static final Argument<List<String>> DRIVER_COLUMNS = Argument.of(
                    "driver-columns",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "The columns by which records are paired, in any order. With none, they are paired by position.")
            .orElse(List.of(), "the primary key of the input, else of the target");
    static final Argument<Equality> EQUALITY_TYPE = Argument.of(
                    "equality-type",
                    ValueTypes.choice(Equality.class),
                    "With `loss`, values are equal once converted to one type. With `strict`, the types must agree too.")
            .defaultsTo("loss");
    static final Argument<ReportType> REPORT_TYPE = Argument.of(
                    "report-type",
                    ValueTypes.choice(ReportType.class),
                    "`summary` is a row for each input. `unified` has the records that differ, under the column `change`:"
                            + " `-` for the input's and `+` for the target's.")
            .defaultsTo("summary");
    public static final Argument<Boolean> FAIL = Argument.of(
                    "fail", ValueTypes.BOOLEAN, "Whether the step fails on an input that differs.")
            .defaultsTo("true");
    public static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type", OutputType.TYPE, "What the step sends on: `results` is the report.")
            .aliases("output")
            .defaultsTo("results");

    enum Equality {
        LOSS,
        STRICT
    }

    enum ReportType {
        SUMMARY,
        UNIFIED
    }

    @Override
    public String name() {
        return "diff";
    }

    @Override
    public String help() {
        return "Compares the records of each input with those of a target. Columns are matched by name. A change is a"
                + " record that differs or is on one side only, or a column that is. It gives `equals` and `change_count`.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                TARGET_DATA_URI,
                DRIVER_COLUMNS,
                EQUALITY_TYPE,
                REPORT_TYPE,
                FAIL,
                CommonArguments.BATCH_UNLESS_STREAM,
                OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        arguments.get(TARGET_DATA_URI).check(context, arguments.positionOf(TARGET_DATA_URI));
        return new DiffStep(arguments).as(arguments.get(CommonArguments.BATCH_UNLESS_STREAM));
    }
}
