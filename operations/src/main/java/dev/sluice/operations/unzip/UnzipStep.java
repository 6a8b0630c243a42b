package dev.sluice.operations.unzip;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.spi.StreamStep;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.value.Value;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A checked {@code unzip}. */
record UnzipStep(
        Optional<Glob> selector,
        int strip,
        UriTemplate template,
        UnzipOperation.StreamType streamType,
        OutputType outputType)
        implements StreamStep {
    private static final String COUNT = "count";
    private static final Schema RESULTS = Schema.of(
            new Column("target_data_uri", ColumnType.TEXT),
            new Column("entry_path", ColumnType.TEXT),
            new Column("entry_media_type", ColumnType.TEXT),
            new Column("entry_size", ColumnType.BIGINT),
            new Column("entry_update_time", ColumnType.TIMESTAMP_TZ));

    @Override
    public Optional<String> target() {
        return Optional.of(template.toString());
    }

    @Override
    public Optional<List<String>> results() {
        return Optional.of(List.of(COUNT));
    }

    @Override
    public Optional<List<String>> tables() {
        return Optional.of(List.of());
    }

    @Override
    public Stream<Output> process(Resource input, StepContext context) {
        if (!input.isFile()) {
            throw new DataException(
                    input + " is rows, not an archive. Select only zip, tar and tar.gz files for unzip.");
        }
        boolean asFolder = streamType == UnzipOperation.StreamType.MAP;
        EntryTargets targets = new EntryTargets(template, asFolder, context.variables(input), context.catalog());
        List<Unpacking.Unpacked> files = new Unpacking(this, input, targets, context).run();
        context.data(COUNT, Value.of((long) files.size()));
        return switch (outputType) {
            case INPUTS -> Stream.of(Output.input(input));
            case RESULTS -> Stream.of(Output.computed(table(files, context)));
            case TARGETS ->
                asFolder
                        ? Stream.of(Output.target(targets.folder(), List.of(input)))
                        : files.stream().map(file -> Output.piece(file.target(), input));
        };
    }

    boolean sendsEntriesOn() {
        return outputType == OutputType.TARGETS && streamType == UnzipOperation.StreamType.SPLIT;
    }

    private static Resource table(List<Unpacking.Unpacked> files, StepContext context) {
        Formats formats = context.catalog().formats();
        return context.newRows(
                "results",
                RESULTS,
                rows -> files.forEach(file -> rows.add(new Object[] {
                    file.target().uri().toString(),
                    file.entry().path(),
                    formats.mediaTypeOf(file.entry().name()).toString(),
                    file.size(),
                    file.entry().updateTime().atOffset(ZoneOffset.UTC)
                })));
    }
}
