package dev.sluice.operations.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordNamesTest extends BenchTestBase {
    private static final Schema HEADER = Schema.of(new Column("Sales Region", ColumnType.TEXT));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            by/${record_sales_region}.csv      | eu         | by/eu.csv
            by/${recSalesRegion}.csv           | v1.2       | by/v1.2.csv
            by/$sales_region.csv               | ../../away | by/_.._.._away.csv
            by/$sales_region.csv               | a\\b@db    | by/a_b@db.csv
            by/$sales_region.csv               | .hidden    | by/_.hidden.csv
            by/$sales_region.csv               |            | by/_.csv
            by/$sales_region/x.csv             | ..         | by/_../x.csv
            by/$sales_region/x.csv             | ''         | by/_/x.csv
            by/$sales_region                   | ''         | by/_
            $sales_region                      | /etc/x     | _etc_x
            ${sales_region}x.csv               |            | x.csv
            x${sales_region}.csv               |            | x.csv
            $sales_region$sales_region/x       | .          | _../x
            $logical_name/$sales_region        | $1         | a/$1
            """)
    void aValueGivesAFileItsNameAndNeverItsPlace(String template, @Nullable String value, String path) {
        assertThat(ofFiles(template).pathOf(record(value), 0)).isEqualTo(path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $sales_region      | other.t | other_t
            $sales_region      |         | _
            s.$sales_region    | ''      | s._
            s.t_$sales_region  | .       | s.t__
            """)
    void aValueGivesATableItsNameAndNeverItsSchema(String template, @Nullable String value, String path) {
        RecordNames names = RecordNames.ofTables(
                TemplateString.parse(template), bench.resource("a.csv@inbox"), HEADER, Variables.NONE);

        assertThat(names.pathOf(record(value), 0)).isEqualTo(path);
    }

    @Test
    void controlCharactersBecomeUnderscores() {
        assertThat(ofFiles("$sales_region").pathOf(record("a\0b\nc"), 0)).isEqualTo("a_b_c");
    }

    @Test
    void aNameThatNoFileCanHaveIsThatRecordsFault() {
        assertThatThrownBy(() -> ofFiles("$sales_region.csv").pathOf(record("é".repeat(126)), 0))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContainingAll("a.csv, line 7", "too long");
        assertThatThrownBy(() -> ofFiles("by/.$sales_region/x").pathOf(record("."), 0))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContainingAll("a.csv, line 7", "would leave");
    }

    @Test
    void variablesGiveValuesAsTheyAreAndLeaveOtherPrefixesAlone() {
        Schema header = Schema.of(Stream.of("path", "input_name", "record_id")
                .map(name -> new Column(name, ColumnType.TEXT))
                .toList());
        RowBatch rows = RowBatch.builder(header, "a.csv", Place.Unit.LINE)
                .add(2, new @Nullable Object[] {"a/b", "x", null})
                .build();
        Variables variables = new RecordVariables(header).of(rows, 0);

        assertThat(Stream.of("path", "record_input_name", "record_id", "input_name")
                        .map(variables::find))
                .containsExactly(Optional.of("a/b"), Optional.of("x"), Optional.of(""), Optional.empty());
    }

    private RecordNames ofFiles(String template) {
        Resource input = bench.resource("a.csv@inbox");
        return RecordNames.ofFiles(
                UriTemplate.of(new DataUri(template, "out")), input, HEADER, new Attributes(input).variables());
    }

    private static RowBatch record(@Nullable String value) {
        return RowBatch.builder(HEADER, "a.csv", Place.Unit.LINE)
                .add(7, new @Nullable Object[] {value})
                .build();
    }
}
