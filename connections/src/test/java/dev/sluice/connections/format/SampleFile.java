package dev.sluice.connections.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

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
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.csv.CsvFormat;
import dev.sluice.connections.format.gzip.Gzipped;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A file in memory with its attributes, which counts how often it is opened. */
public final class SampleFile {
    public static final Formats FORMATS = Formats.load(SampleFile.class.getClassLoader(), Limits.DEFAULT);
    public static final Format CSV = new CsvFormat();

    private final byte[] bytes;
    private Arguments attributes = Arguments.none();
    private Limits limits = Limits.DEFAULT;
    private String name = "a.csv";
    private int opened;

    public SampleFile(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    public static SampleFile of(String text) {
        return of(text, "UTF-8");
    }

    public static SampleFile of(String text, String charset) {
        return new SampleFile(text.getBytes(Charset.forName(charset)));
    }

    public static Arguments attributes(String yaml) {
        Problems problems = new Problems();
        Node node =
                Yaml.parse("test", ("{" + yaml + "}").getBytes(UTF_8), problems).orElseThrow();
        return FORMATS.attributes()
                .read(node, Reading.standalone(problems))
                .orElseThrow(() -> new InvalidException(problems.all().toString()));
    }

    public static Format formatOf(String name) {
        Format format = FORMATS.find(FORMATS.mediaTypeOf(name)).orElseThrow();
        return Formats.isGzipName(name) ? new Gzipped(format) : format;
    }

    /** The file that these rows are written as. */
    public static SampleFile written(String name, Schema schema, List<Object[]> rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RowWriter writer = formatOf(name).write(out, schema, Arguments.none())) {
            writer.append(batch(schema, rows));
            writer.finish();
        }
        return new SampleFile(out.toByteArray()).named(name);
    }

    /** This file with the rows of another added to it. */
    public SampleFile followedBy(SampleFile more) {
        return followedBy(more.batches(ReadOptions.DEFAULT));
    }

    public SampleFile followedBy(Schema schema, List<Object[]> rows) {
        return followedBy(List.of(batch(schema, rows)));
    }

    private SampleFile followedBy(List<RowBatch> more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (!formatOf(name).rewritesToAppend()) {
            out.writeBytes(bytes);
        }
        try (RowWriter writer = formatOf(name).append(source(), out)) {
            more.forEach(writer::append);
            writer.finish();
        }
        return new SampleFile(out.toByteArray()).named(name);
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String text() {
        return new String(bytes, UTF_8);
    }

    /** The name chooses the format. */
    public SampleFile named(String newName) {
        name = newName;
        return this;
    }

    /** The kind of each column, where one must be chosen. */
    public String kinds() {
        return IntStream.range(0, schema().size())
                .mapToObj(column -> inferred(column).kind().name())
                .collect(joining(" "));
    }

    /** The message with which reading fails. */
    public String refusal() {
        return assertThatExceptionOfType(DataException.class)
                .isThrownBy(this::table)
                .actual()
                .getMessage();
    }

    private static RowBatch batch(Schema schema, List<Object[]> rows) {
        RowBatch.Builder batch = RowBatch.builder(schema, "rows", Place.Unit.ROW);
        rows.forEach(row -> batch.add(batch.size() + 1, row));
        return batch.build();
    }

    public SampleFile with(String yaml) {
        attributes = attributes(yaml);
        return this;
    }

    public SampleFile within(Limits newLimits) {
        limits = newLimits;
        return this;
    }

    public int opened() {
        return opened;
    }

    public Format.Source source() {
        ByteSource counting = () -> {
            opened++;
            return new ByteArrayInputStream(bytes);
        };
        return new Format.Source(name, counting, attributes, limits);
    }

    public List<RowBatch> batches(ReadOptions options) {
        List<RowBatch> batches = new ArrayList<>();
        try (RowReader reader = formatOf(name).read(source(), options)) {
            reader.forEach(batches::add);
        }
        return batches;
    }

    public Schema schema() {
        try (RowReader reader = formatOf(name).read(source(), ReadOptions.DEFAULT)) {
            return reader.schema();
        }
    }

    /** The header and the rows as {@code a|b / 1|~}, where a tilde is null. */
    public String table() {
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

    public ColumnType inferred(int column) {
        Inference inference = new Inference(schema());
        batches(ReadOptions.DEFAULT).forEach(inference::add);
        return inference.result().column(column).type();
    }

    /** One column's values, as they would go into a column of this type. */
    public List<String> loaded(int column, ColumnType type) {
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
