package dev.sluice.operations.read;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.operations.analysis.Snapshot;
import dev.sluice.operations.analysis.SourceAddress;
import dev.sluice.operations.analysis.StorePaths;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.TableValue;
import java.util.List;
import java.util.Optional;

/** One entry of {@code files}. */
record ReadFile(String name, SourceAddress address, Optional<MediaType> format, DataDef definition, Arguments written) {
    static final Argument<String> NAME = Argument.of(
                    "name",
                    ValueTypes.verbatim("text", StorePaths::requireName),
                    "What the table is called in the store, and its logical name.")
            .required();
    private static final Argument<SourceAddress> FILE = Argument.of(
                    "file", SourceAddress.TYPE, "A path from the manifest's folder, or any data URI.")
            .required();
    private static final Argument<Optional<MediaType>> FORMAT = Argument.of(
                    "format", ResourceTypes.MEDIA_TYPE, "The type of the file, as an extension or a full name.")
            .optional("by its extension");
    private static final Argument<DataDef> DATA_DEF = Argument.of(
                    "data-def", DataDefType.TYPE, "Its columns and format attributes.")
            .orElse(DataDef.NONE, "");

    static final ValueType<ReadFile> TYPE = ValueTypes.group(ArgumentSpec.of(NAME, FILE, FORMAT, DATA_DEF))
            .map(given ->
                    new ReadFile(given.get(NAME), given.get(FILE), given.get(FORMAT), given.get(DATA_DEF), given));

    void check(BuildContext context) {
        address.check(context);
        if (format.isPresent() && context.formats().find(format.get()).isEmpty()) {
            List<String> known = context.formats().all().stream()
                    .map(each -> each.extensions().get(0))
                    .toList();
            written.reject(FORMAT, format.get() + " does not hold rows. Use one of: " + String.join(", ", known) + ".");
        }
    }

    TableValue read(RunContext context) {
        Resource source = address.find(context.catalog()).described(format, definition);
        return Snapshot.take(definition.logicalName().orElse(name), source, context)
                .asTable(context.catalog());
    }
}
