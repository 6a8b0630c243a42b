package dev.sluice.operations.unzip;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.OutputType;
import java.util.Optional;

/** Unpacks archives. */
public final class UnzipOperation implements Operation {
    static final Argument<Optional<Glob>> ENTRY_SELECTOR = Argument.of(
                    "entry-selector",
                    ValueTypes.TEXT.map(Glob::parse),
                    "A glob for the entries to unpack, over their whole path in the archive: `**/*.csv`.")
            .optional("all");
    static final Argument<Integer> STRIP_COMPONENTS = Argument.of(
                    "strip-components",
                    ValueTypes.integerFrom(0),
                    "How many leading folders are taken off each entry's path. An entry with fewer is left out.")
            .defaultsTo("0");
    static final Argument<UriTemplate> TARGET_DATA_URI = Argument.of(
                    "target-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "Where each entry goes. It may use `${entry_path}`, the entry's other attributes, and `${entry_1}`"
                            + " for a group of the selector. In a folder, an entry keeps its path.")
            .aliases("target-uri")
            .orElse(UriTemplate.of(new DataUri("${entry_path}", "tmp")), "`${entry_path}@tmp`");
    static final Argument<StreamType> STREAM_TYPE = Argument.of(
                    "stream-type",
                    ValueTypes.choice(StreamType.class),
                    "What the targets of an archive are: `split` for each entry, `map` for their folder.")
            .defaultsTo("split");
    static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE,
                    "What is sent on: the targets, the archive, or for each archive a table with a row for each entry"
                            + " (`target_data_uri`, `entry_path`, `entry_media_type`, `entry_size`, `entry_update_time`).")
            .aliases("output")
            .defaultsTo("targets");
    private static final Argument<ProcessingType> PROCESSING_TYPE = Argument.of(
                    "processing-type",
                    ValueTypes.choice(ProcessingType.class).map(UnzipOperation::streamOnly),
                    "Only `stream`: each archive is unpacked as it comes.")
            .defaultsTo("stream");

    /** What stands for an unpacked archive. */
    enum StreamType {
        SPLIT,
        MAP
    }

    @Override
    public String name() {
        return "unzip";
    }

    @Override
    public String help() {
        return """
                Unpacks zip, tar and tar.gz [archives](../archives.md), each wholly or not at all. A file at an \
                entry's target is replaced. Gives the data result `count`, the number of entries unpacked.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                ENTRY_SELECTOR, STRIP_COMPONENTS, TARGET_DATA_URI, STREAM_TYPE, OUTPUT_TYPE, PROCESSING_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        UriTemplate target = arguments.get(TARGET_DATA_URI);
        if (!(context.connection(target.connection()) instanceof FileConnection)) {
            arguments.reject(
                    TARGET_DATA_URI,
                    "Entries are files, and " + target.connection()
                            + " holds none. Unpack to a folder, and add a transfer step to load them.");
        }
        Optional<Glob> selector = arguments.get(ENTRY_SELECTOR);
        int groups = selector.map(Glob::groupCount).orElse(0);
        context.checkVariables(
                target.path(), arguments.positionOf(TARGET_DATA_URI), name -> EntryVariables.gives(name, groups));
        return new UnzipStep(
                selector,
                arguments.get(STRIP_COMPONENTS),
                target,
                arguments.get(STREAM_TYPE),
                arguments.get(OUTPUT_TYPE));
    }

    private static ProcessingType streamOnly(ProcessingType type) {
        if (type != ProcessingType.STREAM) {
            throw new InvalidException(
                    "Each archive is unpacked as it comes. Write stream, or leave the argument out.");
        }
        return type;
    }
}
