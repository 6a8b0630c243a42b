package dev.sluice.runner.flow;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.testing.EngineFixture;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting, enriching and filtering in whole pipelines, where a delivery must follow its pieces. */
class PiecesTest extends EngineFixture {
    private static final String BOOKS = "id,shelf,price\n1,food,9.50\n2,../up,12\n3,food,4\n";
    private static final String COPY = "{operation: copy, arguments: {target-data-uri: '@out'}}";

    @Test
    void piecesGoByRecordByCountOrByColumns() {
        site.write("inbox/books.csv", BOOKS);

        runs.run(job("", "", "{operation: split, arguments: {target-template: 'one/${id}-$split_number'}}", COPY));
        runs.run(job("", "", "{operation: split, arguments: {record-count: 2}}", COPY));
        runs.run(job("", "", "{operation: split, arguments: {by-columns: shelf, processing-type: batch}}", COPY));

        assertThat(site.files("out"))
                .contains("books_1.csv", "books_2.csv", "books_food.csv", "books_.._up.csv")
                .hasSize(7);
        assertThat(site.read("out/books_2.csv")).isEqualTo("id,shelf,price\n3,food,4\n");
        assertThat(site.read("out/books_food.csv")).isEqualTo("id,shelf,price\n1,food,9.50\n3,food,4\n");
    }

    @Test
    void largePiecesKeepEveryRecordInOrder() {
        site.write(
                "inbox/n.csv",
                "id\n" + IntStream.range(0, 2500).mapToObj(id -> id + "\n").collect(joining()));

        for (int count : List.of(7, 1001)) {
            site.sql("drop table if exists people");
            runs.run(job("", "", "{operation: split, arguments: {record-count: " + count + "}}", STORE_WINDOW));
            assertThat(ids())
                    .isEqualTo(
                            IntStream.range(0, 2500).mapToObj(Integer::toString).toList());
        }
        assertThat(runs.tally().step("split").outputs()).isEqualTo(358 + 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "batch"})
    void aBadRecordIsParkedAloneWithItsLineAndCanBeReplayed(String processingType) {
        site.sql("create table people (id integer, name text)");
        site.write("inbox/a.csv", "id,name\n1,Ada\nx,Bo\n3,Cy\n");

        runs.run(job(
                "on-error-action: park, window-max-size: 2",
                STREAM + ", on-success: drop",
                "{operation: split}",
                store("processing-type: " + processingType)));

        assertThat(ids()).containsExactly("1", "3");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(site.read(parkedPaths().get(0))).isEqualTo("id,name\nx,Bo\n");
        assertThat(site.sluice("parked", "list").out()).contains("a.csv, line 3");

        site.write(parkedPaths().get(0), "id,name\n2,Bo\n");
        assertThat(site.sluice("parked", "replay", "--all").exitCode()).isZero();
        assertThat(ids()).containsExactly("1", "3", "2");
    }

    @Test
    void aFileThatDoesNotParseSendsNoPiece() {
        site.write("inbox/b.csv", BAD);

        runs.run(job("on-error-action: park", STREAM, "{operation: split}", STORE_EACH));

        assertThat(ids()).isEmpty();
        assertThat(site.read(parkedPaths().get(0))).isEqualTo(BAD);
    }

    @Test
    void aSourceIsSettledOnlyWhenItsLastPieceIs() {
        site.write("inbox/books.csv", BOOKS);
        runs.start(job(
                "window-max-size: 2, window-interval: 5s",
                STREAM + ", on-success: drop",
                "{operation: split}",
                STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).containsExactly("books.csv");
        runs.pass("5s");
        assertThat(ids()).hasSize(3);
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void whatAFilterHoldsBackCountsAsDone() {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/c.csv", OTHER);

        runs.run(job(
                "", "on-success: drop", "{operation: filter, arguments: {condition: input.count > 1}}", STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void enrichAddsAttributesSequencesAndExpressionsAndLeavesTheRestAsTyped() {
        site.write("inbox/books.csv", BOOKS);
        site.write("inbox/none.csv", "id,shelf,price\n");

        runs.run(job(
                "",
                "",
                enrich(
                        "{name: file, data-supplier: {type: meta, arguments: {attribute: 1}}}",
                        "{name: n, type: integer, data-supplier: {type: sequence, arguments: {start: 10, step: -2}}}",
                        "{name: total, data-supplier: {type: expression, arguments: {expression: price * n}}}"),
                COPY));

        assertThat(site.read("out/books.csv"))
                .isEqualTo(
                        "id,shelf,price,file,n,total\n1,food,9.50,books,10,95.00\n2,../up,12,books,8,96\n3,food,4,books,6,24\n");
        assertThat(site.read("out/none.csv")).isEqualTo("id,shelf,price,file,n,total\n");
    }

    @Test
    void aValueThatEnrichCannotWorkOutParksTheSourceAndNamesTheLine() {
        site.write("inbox/books.csv", BOOKS);

        runs.run(job(
                "on-error-action: park",
                "",
                enrich("{name: n, type: integer, data-supplier: {type: expression, arguments: {expression: price}}}"),
                COPY));

        assertThat(site.read(parkedPaths().get(0))).isEqualTo(BOOKS);
        assertThat(site.sluice("parked", "show", "1").out()).contains("books.csv, line 2, column n", "9.50");
    }

    @Test
    void aSupplierThatIsMisspeltOrIncompleteIsFoundAtOnce() {
        Checked checked = site.check(
                "job",
                "steps:\n  - "
                        + enrich(
                                "{name: a, data-supplier: {type: meta, arguments: {attribute: logical_nam}}}",
                                "{name: b, data-supplier: {type: expression, arguments: {start: 1}}}"));

        assertThat(checked.problems())
                .map(Problem::message)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message).contains("Did you mean \"logical_name\""),
                        message -> assertThat(message).contains("needs the argument \"expression\""),
                        message -> assertThat(message).contains("takes no \"start\""));
    }

    private static String enrich(String... columns) {
        return "{operation: enrich, arguments: {data-def: {columns: [" + String.join(", ", columns) + "]}}}";
    }
}
