package dev.sluice.connections.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.SampleFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class XlsxTest {
    /** Styles 1 to 6: a date, a time, a timestamp, five digits, a number with words, and hours that pass 24. */
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\\ h:mm\\ AM/PM;@"/><numFmt numFmtId="165" formatCode="00000"/>
            <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
            <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="46"/></cellXfs></styleSheet>""";

    private String properties = "";
    private String strings = "";
    private String firstSheet = "";

    @Test
    void aCellsFormatTellsDatesAndTimesFromNumbers() throws IOException {
        String cells = number(1, "46053")
                + number(2, "0.5")
                + number(3, "46053.604166666664")
                + number(4, "870")
                + number(5, "2.5")
                + number(6, "1.5");
        assertThat(book(row(1, cells)).with("header-row-id: 0").table())
                .endsWith(" / 2026-01-31|12:00|2026-01-31T14:30|00870|2.5|36:00:00");
        properties = "<workbookPr date1904=\"1\"/>";
        assertThat(book(row(1, number(1, "44591"))).with("header-row-id: 0").table())
                .endsWith("2026-01-31");
    }

    @Test
    void numbersHaveTheDigitsThatExcelShows() throws IOException {
        String cells = number(0, "0.30000000000000004")
                + number(0, "1.2E-5")
                + number(0, "3.0")
                + number(0, "12345678901234567");
        SampleFile file = book(row(1, cells)).with("header-row-id: 0");
        assertThat(file.table()).endsWith("0.3|0.000012|3|12345678901234567");
        assertThat(file.kinds()).isEqualTo("DECIMAL DECIMAL INTEGER INTEGER");
    }

    @Test
    void theHeaderIsFoundBelowTitlesAndGapsKeepTheirPlace() throws IOException {
        SampleFile file = book(row(1, text("B", "Sales"))
                + row(3, text("B", " a ") + text("C", "b") + text("D", "c"))
                + row(4, text("B", "1") + text("D", "x"))
                + row(5, "<c r=\"Z5\" s=\"1\"/>")
                + row(7, text("C", "y")));
        assertThat(file.table()).isEqualTo("a|b|c / 1|~|x / ~|y|~");
        assertThat(file.batches(ReadOptions.DEFAULT).get(0).place(1)).hasToString("a.xlsx, row 7");
        assertThat(file.with("ignore-empty-line: false").table()).contains("x / ~|~|~ / ~|~|~ / ~|y");
    }

    @Test
    void textStaysTextUnlessItStandsAmongNumbers() throws IOException {
        SampleFile file = book(row(1, text("A", "a") + text("B", "b"))
                + row(2, text("A", "1") + text("B", "2"))
                + row(3, text("A", "3") + number(0, "4")));
        assertThat(file.kinds()).isEqualTo("TEXT INTEGER");
    }

    @Test
    void aFormulaGivesItsStoredValueAndAnErrorIsNamed() throws IOException {
        String header = row(1, text("A", "a") + text("B", "b"));
        SampleFile file = book(header + row(2, "<c><f>1+1</f><v>2</v></c><c t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>"));
        assertThat(file.refusal()).contains("row 2, column b", "#DIV/0!", "null-values");
        assertThat(file.with("null-values: ['#DIV/0!']").table()).isEqualTo("a|b / 2|~");
        assertThat(book(header + row(2, "<c><f>1+1</f><v/></c>")).refusal()).contains("no stored value");
    }

    @Test
    void aSheetIsChosenByNameOrByHavingValues() throws IOException {
        String data = row(1, text("A", "data"));
        assertThat(book(data).table()).isEqualTo("data");
        firstSheet = row(1, text("A", "notes"));
        assertThat(book(data).table()).isEqualTo("notes");
        assertThat(book(data).with("sheet-name: data").table()).isEqualTo("data");
        assertThat(book(data).with("sheet-name: other").refusal()).contains("sheet-name", "Data");
    }

    @Test
    void aCoverSheetIsNotTakenForTheData() throws IOException {
        firstSheet = row(1, text("A", "Exported from Accounts")) + row(2, text("A", "Ask Bo"));
        assertThat(book(row(1, text("A", "a"))).refusal()).contains("\"Data\"", "sheet-name");
        assertThat(book("").table()).endsWith("Ask Bo");
    }

    @Test
    void sharedTextIsReadFromDiskPastASmallSize() throws IOException {
        strings = "<si><r><t>a</t></r><r><t>_x000D_b</t></r><rPh><t>reading</t></rPh></si>"
                + IntStream.range(1, 30_000)
                        .mapToObj(i -> "<si><t>" + " ".repeat(300) + "é" + i + "</t></si>")
                        .collect(joining());
        String cells = Stream.of(0, 29_999, 1, 25_000, 25_001)
                .map(i -> "<c t=\"s\"><v>" + i + "</v></c>")
                .collect(joining());
        assertThat(book(row(1, cells)).with("header-row-id: 0").table().replace(" ", ""))
                .endsWith("a\rb|é29999|é1|é25000|é25001");
    }

    @Test
    void whatIsNoWorkbookIsNamedForWhatItIs() throws IOException {
        byte[] whole = book(row(1, text("A", "a"))).bytes();
        assertThat(named(HexFormat.of().parseHex("d0cf11e0a1b11ae1")).refusal()).contains("XLS ", "password");
        assertThat(named("a,b\n".getBytes(UTF_8)).refusal()).contains("media-type");
        assertThat(named(Arrays.copyOf(whole, whole.length - 30)).refusal()).contains("a.xlsx", "cut short");
        assertThat(book("<row>").refusal()).contains("a.xlsx", "malformed");
        assertThat(book(" ".repeat(100_000))
                        .within(Limits.DEFAULT.withExpansion(100, 1000))
                        .refusal())
                .contains("limits.expansion");
    }

    @Test
    void whatExcelWouldRunOrChangeIsWrittenAsText() throws IOException {
        Schema schema = Schema.of(
                new Column("t", ColumnType.TEXT),
                new Column("i", ColumnType.BIGINT),
                new Column("d", ColumnType.DECIMAL));
        SampleFile file = SampleFile.written(
                "a.xlsx", schema, List.<Object[]>of(new Object[] {"=1+1", 12345678901234567L, new BigDecimal("9.50")}));

        try (Container zip = Container.open(file.source()).orElseThrow();
                Part sheet = zip.part("xl/worksheets/sheet1.xml")) {
            List<String> elements = new ArrayList<>();
            while (sheet.next()) {
                elements.add(sheet.name() + ":" + sheet.attribute("t"));
            }
            assertThat(elements).doesNotContain("f:").containsOnlyOnce("c:n");
        }
        assertThat(file.table()).endsWith("=1+1|12345678901234567|9.50");
    }

    @Test
    void excelsLimitOnRowsIsRefusedByName() {
        SampleFile rows = SampleFile.of("a\nx\ny\n");
        try (RowWriter writer = new XlsxFormat()
                .write(
                        OutputStream.nullOutputStream(),
                        rows.schema(),
                        SampleFile.attributes("header-row-id: 1048575"))) {
            assertThatThrownBy(() -> rows.batches(ReadOptions.DEFAULT).forEach(writer::append))
                    .hasMessageContaining("line 3 is past Excel's limit of 1048576 rows");
        }
    }

    private static String row(int number, String cells) {
        return "<row r=\"" + number + "\">" + cells + "</row>";
    }

    private static String number(int style, String stored) {
        return "<c s=\"" + style + "\"><v>" + stored + "</v></c>";
    }

    private static String text(String column, String text) {
        return "<c r=\"" + column + "\" t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    private SampleFile book(String rows) throws IOException {
        String relations = Stream.of("worksheet first", "worksheet data", "styles styles", "sharedStrings strings")
                .map(pair ->
                        pair.replaceAll("(\\w+) (\\w+)", "<Relationship Id=\"$2\" Type=\"r/$1\" Target=\"$2.xml\"/>"))
                .collect(joining());
        Map<String, String> parts = Map.of(
                "workbook.xml",
                        "<workbook xmlns:r=\"r\">" + properties
                                + "<sheet name=\"First\" r:id=\"first\"/><sheet name=\"Data\" r:id=\"data\"/></workbook>",
                "_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>",
                "styles.xml", STYLES,
                "strings.xml", "<sst>" + strings + "</sst>",
                "first.xml", "<worksheet>" + firstSheet + "</worksheet>",
                "data.xml", "<worksheet>" + rows + "</worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry("xl/" + part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return named(bytes.toByteArray());
    }

    private static SampleFile named(byte[] bytes) {
        return new SampleFile(bytes).named("a.xlsx");
    }
}
