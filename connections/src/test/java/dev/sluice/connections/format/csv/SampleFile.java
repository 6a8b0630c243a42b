package dev.sluice.connections.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A file in memory with its attributes, which counts how often it is opened. */
final class SampleFile {
    static final Format CSV = new CsvFormat();

    private final byte[] bytes;
    private Arguments attributes = Arguments.none();
    private Limits limits = Limits.DEFAULT;
    private int opened;

    SampleFile(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    static SampleFile of(String text) {
        return of(text, "UTF-8");
    }

    static SampleFile of(String text, String charset) {
        return new SampleFile(text.getBytes(Charset.forName(charset)));
    }

    static Arguments attributes(String yaml) {
        Problems problems = new Problems();
        Node node =
                Yaml.parse("test", ("{" + yaml + "}").getBytes(UTF_8), problems).orElseThrow();
        return CSV.attributes()
                .read(node, Reading.standalone(problems))
                .orElseThrow(() -> new InvalidException(problems.all().toString()));
    }

    SampleFile with(String yaml) {
        attributes = attributes(yaml);
        return this;
    }

    SampleFile within(Limits newLimits) {
        limits = newLimits;
        return this;
    }

    int opened() {
        return opened;
    }

    Format.Source source() {
        ByteSource counting = () -> {
            opened++;
            return new ByteArrayInputStream(bytes);
        };
        return new Format.Source("a.csv", counting, attributes, limits);
    }

    List<RowBatch> batches(ReadOptions options) {
        List<RowBatch> batches = new ArrayList<>();
        try (RowReader reader = CSV.read(source(), options)) {
            reader.forEach(batches::add);
        }
        return batches;
    }

    Schema schema() {
        try (RowReader reader = CSV.read(source(), ReadOptions.DEFAULT)) {
            return reader.schema();
        }
    }

    /** The header and the rows as {@code a|b / 1|~}, where a tilde is null. */
    String table() {
        List<String> lines = new ArrayList<>(List.of(String.join("|", schema().names())));
        for (RowBatch batch : batches(ReadOptions.DEFAULT)) {
            for (int row = 0; row < batch.size(); row++) {
                lines.add(Arrays.stream(batch.row(row))
                        .map(value -> Objects.toString(value, "~"))
                        .collect(joining("|")));
            }
        }
        return String.join(" / ", lines);
    }

    ColumnType inferred(int column) {
        Inference inference = new Inference(schema());
        batches(ReadOptions.DEFAULT).forEach(inference::add);
        return inference.result().column(column).type();
    }

    /** One column's values, as they would go into a column of this type. */
    List<String> loaded(int column, ColumnType type) {
        List<RowBatch> batches = batches(ReadOptions.DEFAULT);
        Converter converter = Converters.between(batches.get(0).schema().column(column), type);
        List<String> values = new ArrayList<>();
        for (RowBatch batch : batches) {
            for (int row = 0; row < batch.size(); row++) {
                values.add(requireNonNull(converter.toText(requireNonNull(batch.get(row, column)))));
            }
        }
        return values;
    }
}
