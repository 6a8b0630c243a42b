package dev.sluice.connections.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.SampleFile;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWritingTest {
    private static final List<String> PIECES = List.of(
            "", " ", ",", ";", "\t", "|", "\"", "'", "\n", "\r", "\r\n", "\\", "#", "a", "Title", "12", "5", ".",
            "sep=", "é", "😀", "NULL", "\uFEFF", "\u001A");

    private static RowBatch batch(List<String> names, List<@Nullable Object[]> rows) {
        Schema schema = Schema.of(
                names.stream().map(name -> new Column(name, ColumnType.TEXT)).toList());
        RowBatch.Builder batch = RowBatch.builder(schema, "in", Place.Unit.ROW);
        rows.forEach(row -> batch.add(batch.size() + 1, row));
        return batch.build();
    }

    private static RowBatch row(@Nullable Object first, @Nullable Object second) {
        @Nullable Object[] values = {first, second};
        return batch(List.of("a", "b"), Collections.singletonList(values));
    }

    private static byte[] write(Format format, RowBatch batch, String attributes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RowWriter writer = format.write(out, batch.schema(), SampleFile.attributes(attributes))) {
            writer.append(batch);
            writer.finish();
        }
        return out.toByteArray();
    }

    private static String written(RowBatch batch, String attributes) {
        return new String(write(SampleFile.CSV, batch, attributes), UTF_8);
    }

    private static String appended(String existing, String charset, RowBatch batch) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(existing.getBytes(Charset.forName(charset)));
        try (RowWriter writer =
                SampleFile.CSV.append(SampleFile.of(existing, charset).source(), out)) {
            writer.append(batch);
            writer.finish();
        }
        return out.toString(Charset.forName(charset));
    }

    @Test
    void quotesOnlyWhatNeedsIt() {
        assertThat(written(row(null, ""), "")).isEqualTo("a,b\n,\"\"\n");
        assertThat(written(row(" x;y", "say \"hi\", Zoë"), "")).isEqualTo("a,b\n x;y,\"say \"\"hi\"\", Zoë\"\n");
        assertThat(written(row(new BigDecimal("1E+3"), LocalDate.of(2026, 1, 31)), ""))
                .isEqualTo("a,b\n1000,2026-01-31\n");
    }

    @Test
    void guardsFormulasOnRequest() {
        assertThat(written(row("=1+1", "-2"), "")).endsWith("=1+1,-2\n");
        assertThat(written(row("=1+1", "-2"), "escape-formulas: true")).endsWith("\n'=1+1,-2\n");
        assertThat(written(row("@x", "-2+A1"), "escape-formulas: true")).endsWith("\n'@x,'-2+A1\n");
    }

    @Test
    void spellsTypedValuesAsTheAttributesSay() {
        String attributes =
                "delimiter-character: ';', decimal-separator: ',', date-format: dd.MM.yyyy, header-row-id: 0";
        assertThat(written(row(LocalDate.of(2026, 1, 31), LocalDateTime.of(2026, 1, 31, 9, 5)), attributes))
                .isEqualTo("31.01.2026;2026-01-31T09:05:00\n");
        assertThat(written(row(new BigDecimal("1.5"), "1.5"), attributes)).isEqualTo("\"1,5\";1.5\n");
    }

    @Test
    void refusesWhatCouldNotBeReadBack() {
        assertThatThrownBy(() -> written(row("x", "Łódź"), "character-set: windows-1252"))
                .hasMessageContainingAll("in, row 1, column b", "windows-1252");
        assertThatThrownBy(() -> written(row("\uD83D", "x"), "")).isInstanceOf(BadRecordException.class);
        assertThatThrownBy(() -> written(row("x,y", "z"), "quote-character: none"))
                .hasMessageContaining("quote-character");
    }

    @Test
    void appendsInTheSpellingOfTheFile() {
        RowBatch more = row("é;", new BigDecimal("1.234"));
        assertThat(appended("a;b\r\nZoë;1,5", "windows-1252", more)).isEqualTo("a;b\r\nZoë;1,5\r\n\"é;\";1,234\r\n");
        assertThat(appended("a\tb\t\n", "x-UTF-16LE-BOM", more)).isEqualTo("a\tb\t\né;\t1.234\t\n");
        assertThat(appended("", "UTF-8", more)).isEqualTo("a,b\né;,1.234\n");
    }

    @Test
    void appendsInAnEncodingThatOnlyTheEndOfTheFileShows() {
        String existing = "a,b\n" + "plain,1\n".repeat(20_000) + "Zoë,2\n";
        assertThat(appended(existing, "windows-1252", row("é", 3L))).isEqualTo(existing + "é,3\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "delimiter-character: ';', escape-character: \\, comment-character: '#', null-values: ['NULL']",
                "quote-character: \"'\", character-set: UTF-16, header-row-id: 2"
            })
    void whatIsWrittenIsReadBack(String attributes) {
        Random random = new Random(4180);
        for (int round = 0; round < 3000; round++) {
            RowBatch given = randomTable(random);
            byte[] bytes = write(round % 2 == 0 ? SampleFile.CSV : new TsvFormat(), given, attributes);
            SampleFile file = new SampleFile(bytes).with("ignore-empty-line: false, " + attributes);
            String shown = new String(bytes, UTF_8);
            assertThat(file.schema().names())
                    .as(shown)
                    .isEqualTo(HeaderNames.of(given.schema().names()));
            assertThat(rowsOf(file.batches(ReadOptions.DEFAULT))).as(shown).isEqualTo(rowsOf(List.of(given)));
        }
    }

    private static RowBatch randomTable(Random random) {
        List<String> names = Stream.generate(() -> randomText(random))
                .limit(random.nextInt(1, 4))
                .toList();
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (int count = random.nextInt(5); count > 0; count--) {
            @Nullable Object[] row = new Object[names.size()];
            for (int column = 0; column < row.length; column++) {
                row[column] = random.nextInt(4) == 0 ? null : randomText(random);
            }
            rows.add(row);
        }
        return batch(names, rows);
    }

    private static String randomText(Random random) {
        return random.ints(random.nextInt(1, 4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
    }

    private static List<List<@Nullable Object>> rowsOf(List<RowBatch> batches) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (RowBatch batch : batches) {
            for (int row = 0; row < batch.size(); row++) {
                rows.add(Arrays.asList(batch.row(row)));
            }
        }
        return rows;
    }
}
