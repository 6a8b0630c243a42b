package dev.sluice.connections.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.SampleFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class AddedRowsTest {
    private static final SampleFile MORE = SampleFile.of("n,day\n2.50,2026-02-01\n");

    @Test
    void otherSheetsAndStylesStayAsTheyWere() throws IOException {
        SampleFile before = workbook(other -> other.value(0, 0, "notes"));
        SampleFile once = before.followedBy(MORE);
        SampleFile twice = once.followedBy(MORE);

        assertThat(twice.table()).isEqualTo("n|day / 1|2026-01-31 / 2.50|2026-02-01 / 2.50|2026-02-01");
        Map<String, String> was = partsOf(before);
        Map<String, String> now = partsOf(twice);
        assertThat(now.get("xl/styles.xml"))
                .isEqualTo(partsOf(once).get("xl/styles.xml"))
                .contains("FF0000");
        assertThat(now.get("xl/worksheets/sheet1.xml").replaceAll("<row r=\"[56]\">.*?</row>", ""))
                .isEqualTo(requireNonNull(was.get("xl/worksheets/sheet1.xml")).replaceAll("<dimension[^>]*>", ""));
        List.of("xl/styles.xml", "xl/worksheets/sheet1.xml").forEach(changed -> was.put(changed, now.get(changed)));
        assertThat(now).isEqualTo(was);
    }

    @Test
    void aWorkbookWithNoStylesGetsThoseThatItsDatesNeed() throws IOException {
        Map<String, String> parts = partsOf(workbook(other -> {}));
        parts.remove("xl/styles.xml");
        parts.put("xl/worksheets/sheet1.xml", """
                <x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData>
                <x:row><x:c t="inlineStr"><x:is><x:t>day</x:t></x:is></x:c></x:row></x:sheetData ></x:worksheet>""");
        parts.computeIfPresent(
                "xl/_rels/workbook.xml.rels", (name, xml) -> xml.replaceAll("<Relationship [^>]*styles[^>]*>", ""));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        SampleFile longer = new SampleFile(out.toByteArray())
                .named("a.xlsx")
                .followedBy(
                        Schema.of(new Column("day", ColumnType.DATE)),
                        List.<Object[]>of(new Object[] {LocalDate.of(2026, 2, 1)}));

        assertThat(longer.table()).isEqualTo("day / 2026-02-01");
    }

    @Test
    void aFormulaOnAnySheetIsAReasonToRefuse() throws IOException {
        SampleFile file = workbook(other -> other.formula(0, 0, "SUM(Data!B:B)"));
        assertThatThrownBy(() -> file.followedBy(MORE))
                .hasMessageContainingAll("Rows cannot be added to a.xlsx", "\"Other\" has formulas");
    }

    @Test
    void anEmptySheetIsNoReasonToReplaceTheOthers() throws IOException {
        SampleFile file = workbook(other -> {}).with("sheet-name: Other");
        assertThatThrownBy(() -> new XlsxFormat().checkReplaceable(file.source()))
                .hasMessageContaining("other sheets");
    }

    /** The table starts at B3, below a title. */
    private static SampleFile workbook(Consumer<Worksheet> other) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "Test", "1.0")) {
            Worksheet data = book.newWorksheet("Data");
            data.value(0, 1, "Café");
            data.value(2, 1, "n");
            data.value(2, 2, "day");
            data.style(2, 1).fillColor("FF0000").set();
            data.value(3, 1, 1);
            data.value(3, 2, LocalDate.of(2026, 1, 31));
            data.style(3, 2).format("dd.mm.yyyy").set();
            other.accept(book.newWorksheet("Other"));
        }
        return new SampleFile(out.toByteArray()).named("a.xlsx");
    }

    private static Map<String, String> partsOf(SampleFile file) {
        Map<String, String> parts = new TreeMap<>();
        try (Container container = Container.open(file.source()).orElseThrow()) {
            for (String path : container.paths()) {
                try (InputStream in = container.bytes(path)) {
                    parts.put(path, new String(in.readAllBytes(), UTF_8));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return parts;
    }
}
