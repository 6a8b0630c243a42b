package dev.sluice.operations.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.InlineRows;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.io.PipedWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintOperationTest extends BenchTestBase {
    private static final String PEOPLE = "id,name\n1,Ann\n20,\n";

    @Test
    void printsATableUnderItsAddressAndPassesItOn() {
        Resource input = bench.write("a.csv@inbox", PEOPLE);
        StepRun print = bench.step("print", "");
        assertThat(print.process(input)).containsExactly(Output.input(input));
        assertThat(print.printed()).isEqualTo("""
                a.csv@inbox
                id  name
                --  ----
                 1  Ann
                20

                """);
    }

    @Test
    void bothHeadersCanBeLeftOut() {
        assertThat(print("print-table-header: no, print-columns-headers: no", PEOPLE))
                .isEqualTo(" 1  Ann\n20\n");
        assertThat(print("format: pipe, print-columns-headers: no", PEOPLE)).isEqualTo("1,Ann\n20,\n");
    }

    @Test
    void csvKeepsTextAsTypedAndTellsNullFromEmpty() {
        String csv = "a,b,c\n007,,\"\"\n\"x,\"\"y\"\"\",\"two\nlines\",1.50\n";
        assertThat(print("format: csv", csv)).isEqualTo(csv);
    }

    @Test
    void csvHasTheGuardsOfAWrittenFile() {
        String csv = "\"a;b\"\n" + "\"Zoë;田中\"\n".repeat(9000);
        assertThat(print("format: csv", csv)).isEqualTo(csv);
    }

    @Test
    void inputsWithTheSameColumnsMakeOneCsv() {
        StepRun print = bench.step("print", "format: csv");
        print.process(bench.write("a.csv@inbox", "n\n1\n"));
        print.nextUnit().process(bench.write("b.csv@inbox", "n\n2\n"), bench.write("c.csv@inbox", "m\n3\n"));
        assertThat(print.printed()).isEqualTo("n\n1\n2\nm\n3\n");
    }

    @Test
    void jsonLinesHaveTypesInferredFromEveryRow() {
        String csv = "n,price,zip,ok,day,tiny\n1,9.50,1000,TRUE,2026-01-31,1e-7\n" + "2,1,1000,false,,\n".repeat(3000)
                + "3,1,0870,false,,\n";
        assertThat(print("format: jsonl", csv).lines())
                .hasSize(3002)
                .startsWith(
                        "{\"n\":1,\"price\":9.50,\"zip\":\"1000\",\"ok\":true,\"day\":\"2026-01-31\",\"tiny\":0.0000001}",
                        "{\"n\":2,\"price\":1,\"zip\":\"1000\",\"ok\":false,\"day\":null,\"tiny\":null}");
    }

    @Test
    void jsonLinesNestJsonAndQuoteWhatJsonCannotSay() {
        Schema schema = Schema.of(
                new Column("j", ColumnType.JSON), new Column("f", ColumnType.DOUBLE), new Column("t", ColumnType.TEXT));
        List<Object[]> rows =
                List.of(new Object[] {"{\"a\":\n[1.10]}", 1e21, "1"}, new Object[] {"{oops", Double.NaN, "\n"});
        StepRun print = bench.step("print", "format: jsonl");
        print.process(bench.catalog().resource(InlineRows.of("t", schema, rows)));
        assertThat(print.printed().lines())
                .containsExactly(
                        "{\"j\":{\"a\": [1.10]},\"f\":1000000000000000000000,\"t\":\"1\"}",
                        "{\"j\":\"{oops\",\"f\":\"NaN\",\"t\":\"\\n\"}");
    }

    @Test
    void aLimitReadsNoFurtherThanItPrints() {
        String brokenLater = "a,b\n1,2\n3,4\n5\n";
        assertThat(print("format: csv, limit: 2", brokenLater)).isEqualTo("a,b\n1,2\n3,4\n");
        assertThat(print("format: csv, limit: 0", brokenLater)).isEqualTo("a,b\n");
        assertThat(print("format: jsonl, limit: 1", brokenLater)).isEqualTo("{\"a\":1,\"b\":2}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "jsonl"})
    void anEmptyFilePrintsNothing(String format) {
        assertThat(print("format: " + format, "")).isEmpty();
    }

    @Test
    void aClosedPipeEndsThePrintingAndIsNoError() {
        Resource brokenAtItsEnd = bench.write("a.csv@inbox", "a,b\n" + "1,2\n".repeat(50_000) + "3\n");
        StepRun print = bench.step("print", "format: csv").printingTo(new PipedWriter());
        assertThat(print.process(brokenAtItsEnd)).hasSize(1);
    }

    @Test
    void aBatchNamesItsCulpritAndDoesNotPrintTheOthersTwice() {
        Resource good = bench.write("a.csv@inbox", "a,b\n1,2\n");
        Resource bad = bench.write("b.csv@inbox", "a,b\n3\n");
        StepRun print = bench.step("print", "format: csv, processing-type: batch");
        assertThatThrownBy(() -> print.process(good, bad))
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure -> assertThat(failure.culprits())
                                .extracting(FailedInput::input)
                                .containsExactly(bad));
        assertThat(print.process(good)).containsExactly(Output.input(good));
        assertThat(print.printed()).isEqualTo("a,b\n1,2\n");
    }

    private String print(String arguments, String csv) {
        StepRun print = bench.step("print", arguments);
        print.process(bench.write("a.csv@inbox", csv));
        return print.printed();
    }
}
