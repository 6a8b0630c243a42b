package dev.sluice.operations.transfer.arguments;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.transfer.flow.FlowArguments;
import dev.sluice.operations.transfer.mapping.MappingMethod;
import java.util.Map;
import java.util.Optional;

/** The arguments of {@code transfer}, which are also the options of the commands that are built on it. */
public final class TransferArguments {
    public static final Argument<UriTemplate> TARGET_DATA_URI = Argument.of(
                    "target-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "The file, table or topic to write, or the folder or database in which each input gets one of its own name.")
            .aliases("target-uri")
            .required();
    public static final Argument<Optional<TransferKind>> TRANSFER_OPERATION = Argument.of(
                    "transfer-operation",
                    TransferKind.TYPE,
                    "`copy` needs a target that is missing or empty, `insert` adds records, `upsert`, `update` and"
                            + " `delete` go by key, `move` copies and then drops the source, and `replace` makes the target anew.")
            .optional("`copy` to a file, `insert` to a database");
    public static final Argument<Optional<TargetOperation>> TARGET_OPERATION = Argument.of(
                    "target-operation",
                    TargetOperation.TYPE,
                    "Before a target is first written: `truncate` empties it, `replace` makes it anew, `create` fails if it"
                            + " exists, and `keep` has a copy pass over it and spare the source.")
            .optional();
    public static final Argument<Optional<SourceOperation>> SOURCE_OPERATION = Argument.of(
                    "source-operation",
                    SourceOperation.TYPE,
                    "What becomes of a source, once all that came from it has passed the last step.")
            .optional();
    public static final Argument<Boolean> TARGET_NAME_SANITIZATION = Argument.of(
                    "target-name-sanitization",
                    ValueTypes.BOOLEAN,
                    "Whether new tables and columns get names that need no quoting: `Order ID` becomes `order_id`.")
            .defaultsTo("true");
    public static final Argument<DataDef> TARGET_DATA_DEF = Argument.of(
                    "target-data-def",
                    DataDefType.TYPE,
                    "The columns, key and format attributes of a target that is created.")
            .orElse(DataDef.NONE, "");
    public static final Argument<Optional<MediaType>> TARGET_MEDIA_TYPE = Argument.of(
                    "target-media-type", ResourceTypes.MEDIA_TYPE, "The format of a target file.")
            .optional("by its extension");
    public static final Argument<Optional<MappingMethod>> MAPPING_METHOD = Argument.of(
                    "transfer-mapping-method",
                    ValueTypes.choice(MappingMethod.class, Map.of("map", MappingMethod.MAP_BY_NAME)),
                    "How a source's columns find the target's. Names match in any case and with any separators.")
            .optional("`name`; `position` if either side has no column names");
    public static final Argument<Map<String, String>> MAPPING_COLUMNS = Argument.of(
                    "transfer-mapping-columns",
                    ValueTypes.mapOf(ValueTypes.TEXT),
                    "For `map-by-name` and `map-by-position`: each source column with its target column. Positions count"
                            + " from 1. Other columns are left out.")
            .aliases("transfer-column-mapping")
            .orElse(Map.of(), "");
    public static final Argument<Boolean> MAPPING_STRICT = Argument.of(
                    "transfer-mapping-strict",
                    ValueTypes.BOOLEAN,
                    "Whether it is an error when a source column has no place by `name`, or when the numbers of columns"
                            + " differ by `position`. If not, such columns are left out.")
            .aliases("transfer-strict-mapping")
            .defaultsTo("true");
    public static final Argument<Integer> MAX_REJECTED_RECORDS = Argument.of(
                    "max-rejected-records",
                    ValueTypes.integerFrom(0),
                    "How many rows of each input may fail to parse, convert or meet a constraint. They are parked, and"
                            + " the rest is loaded. One more, and the input fails whole.")
            .defaultsTo("0");
    public static final Argument<Guarantee> DELIVERY = Argument.of(
                    "delivery",
                    ValueTypes.choice(Guarantee.class),
                    "`at-least-once` does without receipts, so that a crash may repeat a write.")
            .defaultsTo("exactly-once");
    public static final Argument<Optional<ProcessingType>> PROCESSING_TYPE = Argument.of(
                    "processing-type",
                    ValueTypes.choice(ProcessingType.class),
                    "`stream` writes each input in a transaction of its own; `batch` writes those of a window or run in one.")
            .optional("`stream` if the target depends on the input, else `batch`");
    public static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE,
                    "What is sent on: each target once, the inputs, or a table with a row for each input: `source`,"
                            + " `target`, `latency` (ms), `count`, `error` (0 or 1) and `message`.")
            .aliases("output")
            .defaultsTo("targets");

    public static final Argument<Optional<String>> KEY_COLUMN = Argument.of(
                    "key-column",
                    ValueTypes.TEXT,
                    "For a [topic](../kafka.md), the column whose value is each message's key, as text.")
            .optional("no key");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(
                    TARGET_DATA_URI,
                    TRANSFER_OPERATION,
                    TARGET_OPERATION,
                    SOURCE_OPERATION,
                    TARGET_NAME_SANITIZATION,
                    TARGET_DATA_DEF,
                    TARGET_MEDIA_TYPE,
                    MAPPING_METHOD,
                    MAPPING_COLUMNS,
                    MAPPING_STRICT,
                    MAX_REJECTED_RECORDS,
                    DELIVERY,
                    PROCESSING_TYPE,
                    OUTPUT_TYPE,
                    KEY_COLUMN)
            .and(TableArguments.SPEC)
            .and(FlowArguments.SPEC);

    private TransferArguments() {}
}
