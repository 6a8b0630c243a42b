package dev.sluice.connections.format.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.SampleFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {

    @Test
    void eachKeyFoundAnywhereIsAColumn() {
        assertThat(json("[{'b': 1}, {'a': {'x': [1.50, 'y']}, 'b': 2}, {'c': null}]")
                        .table())
                .isEqualTo("b|a|c / 1|~|~ / 2|{\"x\":[1.50,\"y\"]}|~ / ~|~|~");
    }

    @Test
    void typesComeFromTheWholeOfALargeFile() {
        SampleFile file = json("[" + "{'a': 1, 'b': 1},".repeat(20_000) + "{'a': 'x', 'b': 0.5, 'c': true}]");
        assertThat(file.kinds()).isEqualTo("TEXT DECIMAL BOOLEAN");
        assertThat(file.table()).startsWith("a|b|c / 1|1|~").endsWith("x|0.5|true");
    }

    @Test
    void aSmallFileIsOpenedOnce() {
        SampleFile file = json("[{'a': 1}]");
        file.batches(ReadOptions.DEFAULT);
        assertThat(file.opened()).isOne();
    }

    @Test
    void numbersAreExact() {
        SampleFile file = json(
                "{'a': 12345678901234567890, 'b': 0.1000000000000000000010, 'c': 1e-3, 'd': 1.0000000000000000001e2, 'e': 1e999999999}");
        assertThat(file.kinds()).isEqualTo("DECIMAL DECIMAL FLOAT DECIMAL TEXT");
        assertThat(file.table())
                .endsWith("12345678901234567890|0.1000000000000000000010|0.001|100.00000000000000001|1e999999999");
    }

    @Test
    void textStaysAsTypedAndOnlyIsoDatesGetAType() {
        SampleFile file = json(
                "{'a': '12', 'b': 'true', 'c': '2026-01-31', 'd': '2026-01-31T10:00:00.000Z', 'e': '31/01/2026', 'f': '2026-01-31T10:00'}");
        assertThat(file.kinds()).isEqualTo("TEXT TEXT DATE TIMESTAMP_TZ TEXT TIMESTAMP");
        assertThat(file.table()).contains("10:00:00.000Z");
        assertThat(file.loaded(4, ColumnType.DATE)).containsExactly("2026-01-31");
        assertThat(file.with("date-format: dd/MM/yyyy").inferred(4)).isEqualTo(ColumnType.DATE);
        assertThat(json("{'a': 1, 'b': [2]}").with("infer-types: false").kinds())
                .isEqualTo("TEXT TEXT");
    }

    @Test
    void mixedValuesAreTextUnlessOneIsNested() {
        SampleFile file = json("[{'a': 1, 'b': 'x'}, {'a': 'y', 'b': [1]}, {'a': false, 'b': 2}]");
        assertThat(file.kinds()).isEqualTo("TEXT JSON");
        assertThat(file.table()).isEqualTo("a|b / 1|\"x\" / y|[1] / false|2");
    }

    @Test
    void aDecimalCommaInTextChangesNoRealNumber() {
        SampleFile file = json("[{'a': '12,5'}, {'a': 1.234}]");
        assertThat(file.loaded(0, ColumnType.DECIMAL)).containsExactly("12.5", "1.234");
        assertThat(file.with("decimal-separator: comma").loaded(0, ColumnType.DECIMAL))
                .containsExactly("12.5", "1.234");
    }

    @Test
    void itemsThatAreNotObjectsAreOneColumn() {
        assertThat(json("[1, null, 3]").table()).isEqualTo("value / 1 / ~ / 3");
        assertThat(json("[{'a': 1},\n 5]").refusal()).contains("line 2", "not an object");
    }

    @Test
    void aKeyWithTwoValuesIsRefused() {
        assertThat(json("[{'a': 1, 'a': 1}]").table()).isEqualTo("a / 1");
        assertThat(json("[\n{'a': 1, 'a': 2}]").refusal()).contains("a.json, line 2", "twice", "a:2");
    }

    @Test
    void damageIsNamedWithItsLine() {
        assertThat(json("[{'a': 1}]\nx").refusal()).contains("line 2", "More follows");
        assertThat(json("{'a': 1}\n{'a': 2}").refusal()).contains("line 2", "jsonl");
        assertThat(json("[{'a': 1},\n{'a': ").refusal()).contains("line 2", "cut short");
        assertThat(json("[\n\n{'a': NaN}]").refusal()).contains("line 3", "NaN").doesNotContain("Feature");
        assertThat(json("[".repeat(100_000)).refusal()).contains("limits.depth");
    }

    @Test
    void encodingsAreFound() {
        for (String charset : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
            assertThat(SampleFile.of("[{\"a\": \"é\"}]", charset)
                            .named("a.json")
                            .table())
                    .isEqualTo("a / é");
        }
    }

    @Test
    void theRecordsMayLieDeeperOrBeTheDocument() {
        SampleFile file = json("{'skip': [{'x': 1}], 'pages': [0, {'items': [{'a': 1}, {'a': 2}], 'n': 2}]}");
        for (String path : List.of("pages[1].items", "$.pages[1].items[*]", "/pages/1/items")) {
            assertThat(file.with("records-path: '" + path + "'").table()).isEqualTo("a / 1 / 2");
        }
        assertThat(file.with("records-path: page").refusal()).contains("records-path", "\"pages\"");
        assertThat(json("[1, {'a': 2}]").with("structure: document").table()).isEqualTo("json / [1,{\"a\":2}]");
    }

    @Test
    void aBadLineSpoilsNoOther() {
        SampleFile file =
                json("{'a': 1}\r\n\r\n{'b': \n[2]\n{'a': 3} x\r{'a': 4}").named("a.jsonl");
        List<String> faults = new ArrayList<>();
        List<RowBatch> batches = file.batches(ReadOptions.DEFAULT.onMalformed(
                bad -> faults.add(bad.error().place().number() + " " + bad.fields())));

        assertThat(faults).containsExactly("3 [{\"b\": ]", "4 [[2]]", "5 [{\"a\": 3} x]");
        assertThat(batches.get(0).schema().names()).containsExactly("a");
        assertThat(batches.get(0).place(1).number()).isEqualTo(6);
    }

    @Test
    void aDocumentThatIsNamedAsLinesIsToldSo() {
        assertThat(json("[\n{'a': 1}\n]").named("a.jsonl").refusal()).contains("line 1", "media-type json.");
    }

    @Test
    void aFileOfOnlyBadLinesIsNotTakenForEmpty() {
        assertThatThrownBy(json("oops\n").named("a.jsonl")::schema).hasMessageContaining("a.jsonl, line 1");
    }

    @Test
    void addedLinesTakeTheFilesSortsOfValue() {
        SampleFile file =
                json("{'n': 1, 'zip': '0870'}").named("a.jsonl").followedBy(SampleFile.of("n,zip\n2.50,1200\n"));
        assertThat(file.text()).endsWith("}\n{\"n\":2.50,\"zip\":\"1200\"}\n");
    }

    @Test
    void decimalsKeepTheirScaleAndJsonIsNested() {
        Schema schema = Schema.of(new Column("d", ColumnType.DECIMAL), new Column("j", ColumnType.JSON));
        List<Object[]> rows =
                List.of(new Object[] {new BigDecimal("1.50"), "{\n \"a\": 1}"}, new Object[] {null, "not JSON"});
        assertThat(SampleFile.written("a.json", schema, rows).text())
                .isEqualTo("[\n{\"d\":1.50,\"j\":{\"a\":1}},\n{\"d\":null,\"j\":\"not JSON\"}\n]\n");
    }

    @Test
    void aTimeZoneGivesTimestampsTheirOffset() {
        SampleFile file = json("[{'a': '2026-07-01T10:00:00', 'b': '2026-10-25T01:30:00'}]");
        assertThatThrownBy(() -> file.loaded(0, ColumnType.TIMESTAMP_TZ)).hasMessageContaining("time-zone");
        file.with("time-zone: Europe/Lisbon");
        assertThat(file.loaded(0, ColumnType.TIMESTAMP_TZ)).containsExactly("2026-07-01T10:00:00+01:00");
        assertThatThrownBy(() -> file.loaded(1, ColumnType.TIMESTAMP_TZ)).hasMessageContaining("comes twice");
    }

    private static SampleFile json(String text) {
        return SampleFile.of(text.replace('\'', '"')).named("a.json");
    }
}
