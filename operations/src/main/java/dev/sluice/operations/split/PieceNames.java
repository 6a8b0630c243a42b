package dev.sluice.operations.split;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordNames;
import java.util.Arrays;
import java.util.Optional;

/** Names the pieces of one input, each after its first record. */
final class PieceNames {
    private static final String NUMBER = "split_number";

    private final Schema header;
    private final Resource input;
    private final UriTemplate template;
    private final Variables variables;
    private final boolean numbered;
    private final Optional<RecordNames> unnumbered;

    PieceNames(Splitter splitter, Resource input, Schema header, int[] keyColumns, Variables inputVariables) {
        this.input = input;
        this.header = header;
        this.variables = inputVariables;
        this.template = new UriTemplate(
                splitter.template().orElseGet(() -> byDefault(splitter, header, keyColumns)), Catalog.MEMORY);
        this.numbered = template.path().variables().stream().anyMatch(name -> Spelling.same(name, NUMBER));
        this.unnumbered = header.size() == 0 ? Optional.empty() : Optional.of(namesFor(0));
    }

    /** Finds a record that can give no name before any piece has gone on. */
    void check(RowBatch rows, int row) {
        unnumbered.orElseThrow().pathOf(rows, row);
    }

    Resource give(Resource piece, long number) {
        try (RowReader rows = piece.openRows(ReadOptions.DEFAULT.inBatchesOf(1))) {
            String name =
                    (numbered ? namesFor(number) : unnumbered.orElseThrow()).pathOf(requireNonNull(rows.next()), 0);
            return piece.withName(name).withLogicalName(name);
        }
    }

    private RecordNames namesFor(long number) {
        Variables own = name -> Spelling.same(name, NUMBER) ? Optional.of(Long.toString(number)) : Optional.empty();
        return RecordNames.ofFiles(template, input, header, own.or(variables));
    }

    private static TemplateString byDefault(Splitter splitter, Schema header, int[] keyColumns) {
        String values = Arrays.stream(keyColumns)
                .mapToObj(column -> "_${record_" + header.column(column).name().replace('}', '_') + "}")
                .collect(joining());
        return TemplateString.parse(
                "${input_logical_name}" + (splitter.recordCount() > 1 ? "_${" + NUMBER + "}" : values));
    }
}
