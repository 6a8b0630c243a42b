package dev.sluice.connections.resource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.csv.CsvFormat;
import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataDefTest {
    private static final Format CSV = new CsvFormat();

    private final Problems problems = new Problems();

    private Optional<DataDef> read(String yaml) {
        Node node =
                Yaml.parse("test", ("{" + yaml + "}").getBytes(UTF_8), problems).orElseThrow();
        return DataDefType.TYPE.read(node, new Reading(problems, Set.of(), "", CSV.attributes()));
    }

    private RowReader open(String text, String yaml, ReadOptions options) {
        DataDef definition = read(yaml).orElseThrow();
        Format.Source source = new Format.Source(
                "a.csv", () -> new ByteArrayInputStream(text.getBytes(UTF_8)), definition.attributes(), Limits.DEFAULT);
        return DeclaredRows.reader(CSV.read(source, options), definition, "a.csv", options);
    }

    private RowBatch rows(String text, String yaml) {
        try (RowReader reader = open(text, yaml, ReadOptions.DEFAULT)) {
            return requireNonNull(reader.next());
        }
    }

    @Test
    void readsTypesAsTheyAreWrittenInSql() {
        DataDef definition = read("""
                logicalName: t, columns: [a, {name: b, type: INT}, {name: c, type: 'numeric(12, 2)'},
                {name: d, precision: 5}, {name: e, type: timestamp(3) with time zone}, {name: f, type: decimal}]
                """).orElseThrow();
        assertThat(definition.logicalName()).hasValue("t");
        assertThat(definition.columns())
                .extracting(Column::type)
                .containsExactly(
                        ColumnType.TEXT,
                        ColumnType.sized(Kind.INTEGER, 32),
                        ColumnType.decimal(12, 2),
                        ColumnType.sized(Kind.TEXT, 5),
                        ColumnType.sized(Kind.TIMESTAMP_TZ, 3),
                        ColumnType.DECIMAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            columns: [{name: a, type: intger}]                          | Did you mean "integer"?
            columns: [{name: a, type: decimal, precision: 1, scale: 2}] | at least its scale
            columns: [{name: a, scale: 2}]                              | has no scale
            columns: [{name: a, format: dd/MM/yyyy}]                    | dates or times
            columns: [a, a]                                             | declared twice
            delimiter-character: ab                                     | one character
            header-row: 1                                               | header-row-id
            """)
    void reportsMistakes(String yaml, String message) {
        assertThat(read(yaml)).isEmpty();
        assertThat(problems.all()).singleElement().asString().contains(message);
    }

    @Test
    void matchesDeclaredColumnsByNameAndLeavesTheOthers() {
        RowBatch rows = rows(
                "Day;Note;Order ID\n03/04/26;007;1.000\n03/04/26;1,5;2\n",
                "columns: [{name: order_id, type: int}, {name: day, type: date, format: MM/dd/yy}],"
                        + " primary-columns: ORDER_ID, decimal-separator: ','");
        assertThat(rows.schema().names()).containsExactly("day", "Note", "order_id");
        assertThat(rows.schema().primaryKey()).containsExactly("order_id");
        assertThat(rows.row(0)).containsExactly(LocalDate.of(2026, 3, 4), "007", 1000L);
    }

    @Test
    void matchesByPositionWhereNamesDoNot() {
        assertThat(rows("id,Nom\n1,x\n", "columns: [id, name]").schema().names())
                .containsExactly("id", "name");
        Schema headless =
                rows("1,x,y\n", "columns: [id, name], header-row-id: 0").schema();
        assertThat(headless.names()).containsExactly("id", "name", "column_3");
        assertThat(headless.named()).isTrue();
    }

    @Test
    void refusesADeclarationThatDoesNotFit() {
        assertThatThrownBy(() -> rows("id,amount\n1,2\n", "columns: [amont]"))
                .hasMessageContainingAll("a.csv", "\"amount\"?");
        assertThatThrownBy(() -> rows("1,2\n", "columns: [a, b, c], header-row-id: 0"))
                .hasMessageContaining("has 2 columns");
        assertThatThrownBy(() -> rows("id\n1\n", "primary-columns: [key]")).hasMessageContaining("primary-columns");
    }

    @Test
    void aValueThatDoesNotConvertIsAMalformedRecord() {
        List<ReadOptions.MalformedRecord> malformed = new ArrayList<>();
        ReadOptions options = ReadOptions.DEFAULT.inBatchesOf(1).onMalformed(malformed::add);
        try (RowReader reader = open("n,m\n1,a\nx,b\n3,c\n", "columns: [{name: n, type: int}]", options)) {
            assertThat(reader.forEach(batch -> assertThat(batch.size()).isOne()))
                    .isEqualTo(2);
        }
        assertThat(malformed).singleElement().satisfies(rejected -> {
            assertThat(rejected.error()).hasMessage("a.csv, line 3, column n: \"x\" is not a number.");
            assertThat(rejected.fields()).containsExactly("x", "b");
        });
    }
}
