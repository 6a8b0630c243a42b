package dev.sluice.connections.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every format that writes rows must do. */
class FormatContractTest {
    private static final List<String> PIECES = List.of(
            "a", "Zoë", "😀", " ", "\t", "\n", "\r", "\r\n", "\"", "'", ",", ";", "\\", "=1+1", "#", ": ", "- ", "<&>",
            "_x0041_", "\u0001", "\u007f", "\u0085", "\u2028", "\uFEFF", "0870", "12", "1e5", "true", "null", "~", "{",
            "]");
    private static final List<ColumnType> TYPES = List.of(
            ColumnType.TEXT,
            ColumnType.BOOLEAN,
            ColumnType.BIGINT,
            ColumnType.DECIMAL,
            ColumnType.DOUBLE,
            ColumnType.DATE,
            ColumnType.TIME,
            ColumnType.TIMESTAMP,
            ColumnType.TIMESTAMP_TZ,
            ColumnType.BINARY,
            ColumnType.JSON);

    static List<String> names() {
        return List.of("a.csv", "a.tsv", "a.json", "a.jsonl", "a.xlsx", "a.yml", "a.parquet", "a.csv.gz", "a.json.gz");
    }

    @ParameterizedTest
    @MethodSource("names")
    void rowsWrittenAreTheRowsRead(String name) {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            List<Column> columns = new ArrayList<>(List.of(new Column("id", ColumnType.BIGINT)));
            for (int more = 1 + random.nextInt(8); more > 0; more--) {
                columns.add(new Column("c" + more + text(random) + "x", TYPES.get(random.nextInt(TYPES.size()))));
            }
            Schema schema = Schema.of(columns);
            List<Object[]> rows = Stream.generate(() -> row(schema, random))
                    .limit(1 + random.nextInt(30))
                    .toList();

            SampleFile file = SampleFile.written(name, schema, rows);

            assertThat(file.schema().names()).as("seed " + seed).isEqualTo(schema.names());
            assertThat(readAs(schema, file))
                    .as("seed " + seed)
                    .isEqualTo(rows.stream().map(FormatContractTest::comparable).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void addedRowsFollowThoseThatWereThere(String name) {
        Schema schema = Schema.of(
                TYPES.stream().map(type -> new Column(type.kind().name(), type)).toList());
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            List<Object[]> rows =
                    Stream.generate(() -> row(schema, random)).limit(30).toList();
            SampleFile file = SampleFile.written(name, schema, rows.subList(0, 10))
                    .followedBy(schema, rows.subList(10, 20))
                    .followedBy(schema, rows.subList(20, 30));

            assertThat(readAs(schema, file))
                    .as("seed " + seed)
                    .isEqualTo(rows.stream().map(FormatContractTest::comparable).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void typesAreFoundAgain(String name) {
        SampleFile csv = SampleFile.of(
                "t,b,i,d,day,at,atz\nx,true,12345678901234567,1.50,2026-01-31,2026-01-31T10:00:00,2026-01-31T10:00:00Z\n");
        Inference inference = new Inference(csv.schema());
        RowBatch batch = csv.batches(ReadOptions.DEFAULT).get(0);
        inference.add(batch);
        Object[] row = batch.row(0);
        Arrays.setAll(
                row,
                index -> Converters.between(csv.schema().column(index), csv.inferred(index))
                        .convert(batch.get(0, index)));

        SampleFile file = SampleFile.written(name, inference.result(), List.<Object[]>of(row));

        assertThat(file.kinds()).isEqualTo("TEXT BOOLEAN INTEGER DECIMAL DATE TIMESTAMP TIMESTAMP_TZ");
    }

    @ParameterizedTest
    @MethodSource("names")
    void anEmptyFileAndAFileOfNoRowsHaveNoRecords(String name) {
        assertThat(new SampleFile(new byte[0]).named(name).table()).isEmpty();
        assertThat(SampleFile.written(name, Schema.of(new Column("a", ColumnType.BIGINT)), List.of())
                        .batches(ReadOptions.DEFAULT))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("names")
    void theLimitsOnARecordAreRefusedByName(String name) {
        Schema schema = Schema.of(new Column("a", ColumnType.TEXT), new Column("b", ColumnType.TEXT));
        SampleFile file = SampleFile.written(name, schema, List.<Object[]>of(new Object[] {"x".repeat(5000), "y"}));

        assertThat(file.within(new Limits(4000, 2)).refusal()).contains(name, "limits.record-size");
        assertThat(file.within(new Limits(400_000, 1)).refusal()).contains(name, "limits.columns");
    }

    private static List<List<Object>> readAs(Schema schema, SampleFile file) {
        List<List<Object>> rows = new ArrayList<>();
        for (RowBatch batch : file.batches(ReadOptions.DEFAULT)) {
            for (int row = 0; row < batch.size(); row++) {
                Object[] values = batch.row(row);
                Arrays.setAll(
                        values,
                        index -> values[index] == null
                                ? null
                                : Converters.between(
                                                batch.schema().column(index),
                                                schema.column(index).type())
                                        .convert(values[index]));
                rows.add(comparable(values));
            }
        }
        return rows;
    }

    /** A format may change a decimal's scale and a timestamp's offset, and neither's value. */
    private static List<Object> comparable(Object[] row) {
        List<Object> values = new ArrayList<>();
        for (Object value : row) {
            if (value instanceof BigDecimal decimal) {
                values.add(decimal.stripTrailingZeros());
            } else if (value instanceof OffsetDateTime timestamp) {
                values.add(timestamp.toInstant());
            } else {
                values.add(value instanceof byte[] ? Values.text(value) : value);
            }
        }
        return values;
    }

    private static Object[] row(Schema schema, Random random) {
        Object[] row = new Object[schema.size()];
        Arrays.setAll(
                row,
                index -> (index > 0 && random.nextInt(5) == 0)
                        ? null
                        : value(schema.column(index).type(), random));
        return row;
    }

    private static Object value(ColumnType type, Random random) {
        LocalDate date = LocalDate.of(
                        random.nextBoolean() ? 1895 + random.nextInt(200) : 1 + random.nextInt(9998), 1, 2)
                .plusDays(random.nextInt(360));
        int step = List.of(1, 1000, 1_000_000).get(random.nextInt(3));
        LocalTime time = LocalTime.ofSecondOfDay(random.nextInt(86_400))
                .withNano(random.nextInt(1_000_000 / step) * step * 1000);
        long number = random.nextLong() >> random.nextInt(64);
        return switch (type.kind()) {
            case BOOLEAN -> random.nextBoolean();
            case INTEGER -> number;
            case DECIMAL -> BigDecimal.valueOf(number, random.nextInt(12));
            case FLOAT -> random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            case DATE -> date;
            case TIME -> time;
            case TIMESTAMP -> date.atTime(time);
            case TIMESTAMP_TZ -> date.atTime(time).atOffset(ZoneOffset.ofHours(random.nextInt(24) - 12));
            case BINARY -> text(random).getBytes(UTF_8);
            case JSON -> "{\"a\":[" + number + ",1.50,null,\"é\\n\"],\"b\":{}}";
            default -> text(random);
        };
    }

    private static String text(Random random) {
        return random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
    }
}
