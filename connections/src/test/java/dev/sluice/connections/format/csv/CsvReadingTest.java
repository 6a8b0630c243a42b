package dev.sluice.connections.format.csv;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.SampleFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReadingTest {

    private static void reads(String text, String table) {
        assertThat(SampleFile.of(text).table()).as(text).isEqualTo(table);
    }

    private static void refuses(SampleFile file, String... words) {
        assertThatThrownBy(file::table).isInstanceOf(DataException.class).hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1,x\n2,y\n",
                "a,b\r\n1,x\r\n2,y",
                "a,b\r1,x\r2,y\r",
                "a,b\r\r\n1,x\r\r\n2,y\r\r\n",
                "a;b\n1;x\n2;y\n",
                "a\tb\n1\tx\n2\ty\n",
                "a|b\n1|x\n2|y\n",
                "sep=;\na;b\n1;x\n2;y\n",
                "\uFEFFSEP=:\r\na:b\n1:x\n2:y\n",
                "\"sep=;\"\na;b\n1;x\n2;y\n",
                "\n \nSales\nJanuary\n\na,b\n1,x\n2,y\n",
                "Sales\na,b\n1,x\n2,y\n",
                "Sales, January\na;b\n1;x\n2;y\n",
                "\"Sales, January\",,\n,,\na,b,\n1,x,\n,,\n2,y,\n,,\n\n",
                ",Sales\na,b\n1,x\n2,y\n",
                "a,b,,\n1,x,,\n2,y\n",
                "a,b\n1,x,,\n  \n2,y,\"\"\n",
                " a ,\u00A0b\n1,x\n2,y\n\u001A",
                "\"a\", \"b\"\n\"1\" ,\"x\"\n2, \"y\"\n"
            })
    void everyLayoutGivesTheSameRows(String text) {
        reads(text, "a|b / 1|x / 2|y");
    }

    @Test
    void aSpaceAfterEveryDelimiterBelongsToIt() {
        SampleFile file = SampleFile.of("a, b, c\n1, x, \n2, \" y\",  z\n");
        assertThat(file.table()).isEqualTo("a|b|c / 1|x|~ / 2| y| z");
        assertThat(file.with("delimiter: ','").table()).contains("1| x| ");
        assertThat(SampleFile.of("a,b\n1, x\n").table()).isEqualTo("a|b / 1| x");
        assertThat(SampleFile.of("a, b\n1, x\n2,y\n").table()).isEqualTo("a|b / 1| x / 2|y");
    }

    @Test
    void delimitersWithinValuesDoNotMislead() {
        reads("name;amount\nZoë;12,5\nBo;3,25", "name|amount / Zoë|12,5 / Bo|3,25");
        reads("name;amount, EUR\nZoë;12,5\n", "name|amount, EUR / Zoë|12,5");
        reads("id,tags\n1,a;b;c\n2,d;e;f\n", "id|tags / 1|a;b;c / 2|d;e;f");
        reads("id,\"a;b\"\n1,c;d\n", "id|a;b / 1|c;d");
    }

    @Test
    void textStaysAsTyped() {
        reads(
                "a,b\n\"\",\n#1, x \n5\" disk,\"say \"\"hi\"\"\r\nbye\"\n",
                "a|b / |~ / #1| x  / 5\" disk|say \"hi\"\r\nbye");
    }

    @Test
    void oneColumnIsNotTakenForTitles() {
        reads("name\nAl\n\nBo\n", "name / Al / Bo");
        reads("name,,\nAl,,\nBo,,\n", "name / Al / Bo");
        reads("name\nAl\nBo;Cy\n", "name / Al / Bo;Cy");
        reads("amount\n12,5\n3,25\n7\n", "amount / 12,5 / 3,25 / 7");
        refuses(SampleFile.of("name\nAl\nSmith, Jo\n"), "line 3", "delimiter-character");
        refuses(SampleFile.of("name\nDoe, Al\nSmith, Jo\n"), "line 2");
        refuses(SampleFile.of("n\n1\n2,3\n"), "line 3");
    }

    @Test
    void emptyAndRepeatedNamesGetDistinctOnes() {
        reads("a,,a,a_2\n1,2,3,4\n", "a|column_2|a_3|a_2 / 1|2|3|4");
        reads(",value\n0,x\n1,y\n", "column_1|value / 0|x / 1|y");
    }

    @Test
    void aNamelessLastColumnIsKeptIfAnyRowFillsIt() {
        assertThat(SampleFile.of("a,b,,\n" + "1,2,,\n".repeat(20_000) + "1,2,late,\n")
                        .table())
                .startsWith("a|b|column_3 / 1|2|~")
                .endsWith("1|2|late");
    }

    @Test
    void aFileWithNoRowsIsNoError() {
        reads("a,b\n", "a|b");
        reads("Sales\n\na,b\n", "a|b");
        assertThat(SampleFile.of("").schema().columns()).isEmpty();
        assertThat(SampleFile.of("\uFEFF\r\n,,\n")
                        .with("ignore-empty-line: false")
                        .table())
                .isEmpty();
    }

    @Test
    void attributesOverrideDetection() {
        assertThat(SampleFile.of("a;b\n1;2\n").with("delimiter-character: ','").table())
                .isEqualTo("a;b / 1;2");
        assertThat(SampleFile.of("a,b\n'x,''y',\"\n")
                        .with("quote-character: \"'\"")
                        .table())
                .isEqualTo("a|b / x,'y|\"");
        assertThat(SampleFile.of("a,b\n\"x,y\n").with("quote-character: none").table())
                .isEqualTo("a|b / \"x|y");
        assertThat(SampleFile.of("a,b,c\n\"x\\\"y\",p\\,q,C:\\temp\n")
                        .with("escape-character: \\")
                        .table())
                .isEqualTo("a|b|c / x\"y|p,q|C:\\temp");
        assertThat(SampleFile.of("# a; \"b\na,b\n#1,2\n3,4\n")
                        .with("comment-character: '#'")
                        .table())
                .isEqualTo("a|b / 3|4");
        assertThat(SampleFile.of("x,y,z\n\na;b\n1;2\n").with("header-row-id: 3").table())
                .isEqualTo("a|b / 1|2");
        assertThat(SampleFile.of("a,b\nNULL,\"NULL\"\nN/A,\n")
                        .with("null-values: [NULL, N/A]")
                        .table())
                .isEqualTo("a|b / ~|NULL / ~|~");
        assertThat(SampleFile.of("a\n1\n\n2\n").with("ignore-empty-line: false").table())
                .isEqualTo("a / 1 / ~ / 2");
        assertThat(SampleFile.of("a\n1\n").with("infer-types: false").inferred(0))
                .isEqualTo(ColumnType.TEXT);
        refuses(SampleFile.of("a,b\n1,2\n").with("header-row-id: 9"), "header-row-id");
    }

    @Test
    void withNoHeaderTheFirstLineIsARow() {
        SampleFile file = SampleFile.of("1;\n2;y\n").with("header-row-id: 0");
        assertThat(file.table()).isEqualTo("column_1|column_2 / 1|~ / 2|y");
        assertThat(file.schema().named()).isFalse();
    }

    @Test
    void damageIsNamedWithTheLineWhereItsRecordStarts() {
        refuses(SampleFile.of("a,b\n1,2\n3,4,5\n"), "a.csv, line 3: ", "3 fields");
        refuses(SampleFile.of("Title\r\n\r\na,b\r\n\"x\r\ny\",2\r\n3\r\n"), "line 6", "1 field");
        refuses(SampleFile.of("a;b\n1;2\n3;\"cut\n4;5\n"), "line 3", "never closed");
        refuses(SampleFile.of("a,b\n1,\"cut\n2,\"x\"\n"), "line 2", "closing quote");
        refuses(SampleFile.of("\"a,b\n1,2\n"), "line 1", "never closed");
        refuses(SampleFile.of("a,b\n" + "1,\"x\r\ny\"\r\n".repeat(30_000) + "3\n"), "line 60002");
    }

    @Test
    void readingGoesOnBehindAMalformedRecord() {
        List<ReadOptions.MalformedRecord> malformed = new ArrayList<>();
        List<RowBatch> batches = SampleFile.of("a,b\n1,2,3\n4\n\"5\"x,6\n7,8\n")
                .batches(ReadOptions.DEFAULT.onMalformed(malformed::add));
        assertThat(malformed)
                .extracting(each -> each.error().place().number() + ": " + each.fields())
                .containsExactly("2: [1, 2, 3]", "3: [4]", "4: [\"5\"x, 6]");
        assertThat(batches)
                .singleElement()
                .satisfies(batch -> assertThat(batch.row(0)).containsExactly("7", "8"));
    }

    @Test
    void limitsAreRefusedByName() {
        Limits limits = new Limits(100_000, 3);
        refuses(SampleFile.of("a,b\n1,\"" + "x".repeat(200_000)).within(limits), "line 2", "limits.record-size");
        refuses(SampleFile.of("a,b\n1" + ",".repeat(200_000)).within(limits), "line 2", "limits.record-size");
        refuses(SampleFile.of("a,b,c,d\n").within(limits), "line 1", "limit of 3", "limits.columns");
        assertThat(SampleFile.of("a,b,,,,\n1,2,,,,\n").within(limits).table()).isEqualTo("a|b / 1|2");
    }

    @Test
    void aHeaderLongerThanTheSampleIsStillSplit() {
        String header = IntStream.range(0, 4096)
                .mapToObj(i -> "\"a rather long name " + i + "\"")
                .collect(joining(";"));
        assertThat(SampleFile.of(header + "\n").schema().size()).isEqualTo(4096);
    }

    @Test
    void batchesOfLargeRowsAreShort() {
        String large = "x".repeat(500_000);
        List<RowBatch> batches =
                SampleFile.of("a,b\n" + ("1," + large + "\n").repeat(12)).batches(ReadOptions.DEFAULT);
        assertThat(batches).extracting(RowBatch::size).containsExactly(5, 5, 2);
        assertThat(batches.get(2).get(1, 1)).isEqualTo(large);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void theEncodingIsJudgedOnTheWholeFileInOnePass(String charset) {
        SampleFile file = SampleFile.of("name\n" + "plain\n".repeat(30_000) + "„Fuß“ 5 € café", charset);
        RowBatch last = file.batches(ReadOptions.DEFAULT).get(30);
        assertThat(last.get(0, 0)).isEqualTo("„Fuß“ 5 € café");
        assertThat(file.opened()).isEqualTo(1);
    }

    @Test
    void charactersSurviveTheEdgesOfBuffers() {
        String value = "é😀€".repeat(40_000);
        for (String name : List.of("a", "ab", "abc", "abcd")) {
            reads(name + "\n" + value, name + " / " + value);
        }
    }

    @Test
    void bytesThatDoNotDecodeAreNamedWithTheirLine() {
        String filler = "plain\n".repeat(20_000);
        refuses(
                SampleFile.of("name\nZoÃ«\n" + filler + "café\n", "ISO-8859-1"),
                "line 20003",
                "mixes",
                "character-set");
        refuses(SampleFile.of("name\rcafé\rÃ«\r", "ISO-8859-1"), "line 3", "mixes");
        refuses(SampleFile.of("name\nZoÃ«\nZoÃ", "ISO-8859-1"), "line 3", "cut short");
        refuses(SampleFile.of("name\n\u0081\n", "ISO-8859-1"), "line 2", "0x81");
        refuses(SampleFile.of("name\ncafé\n", "ISO-8859-1").with("character-set: utf-8"), "line 2", "0xE9");
        refuses(SampleFile.of("PK\u0003\u0004"), "a.csv is not text", "XLSX");
        refuses(new SampleFile(new byte[100]), "zero bytes");
    }

    @Test
    void aNamedEncodingIsUsedUnlessTheFileHasAByteOrderMark() {
        assertThat(SampleFile.of("a\nŁódź\n", "ISO-8859-2")
                        .with("character-set: latin2")
                        .table())
                .isEqualTo("a / Łódź");
        assertThat(SampleFile.of("\uFEFFa\nŁódź\n")
                        .with("character-set: latin2")
                        .table())
                .isEqualTo("a / Łódź");
    }

    @Test
    void describesWhatWasDetected() {
        SampleFile file = SampleFile.of("Títle\n\na;b\n12,5;31/01/2026\n", "windows-1252");
        assertThat(SampleFile.CSV.describe(file.source()))
                .extracting(detail -> detail.attribute().name() + "=" + detail.value())
                .containsExactly(
                        "character-set=windows-1252",
                        "delimiter-character=;",
                        "header-row-id=3",
                        "quote-character=\"",
                        "decimal-separator=,",
                        "date-format=dd/MM/yyyy");
    }
}
