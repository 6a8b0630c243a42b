package dev.sluice.operations.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class TemplateTargetsTest extends TemplateTestBase {
    private static final String CODES = inline("text", "$code;");

    @Test
    void byDefaultDocumentsAreRecordsInMemory() {
        Resource documents = run(inline("html", "<b>$code</b>"), books()).get(0);
        assertThat(documents).hasToString("books_anonymous@memory");
        assertThat(documents.schema().names()).containsExactly("html");
        assertThat(Bench.rows(bench.resource("books_anonymous@memory")))
                .containsExactly("<b>A1</b>", "<b>B2</b>", "<b>C3</b>");
    }

    @Test
    void aTransferWritesThemAsTextOnlyToAFileOfTheirType() {
        List<Resource> documents = run(inline("html", "<b>$shelf</b>"), books());
        bench.step("transfer", "target-data-uri: a.html@out").process(documents);
        bench.step("concat", "target-data-uri: a.html@out").process(documents);
        bench.step("transfer", "target-data-uri: a.csv@out").process(documents);
        assertThat(bench.read("a.html@out")).isEqualTo("<b>Food</b><b>Travel</b><b>Food</b>".repeat(2));
        assertThat(bench.read("a.csv@out")).startsWith("html\n<b>Food</b>\n");
    }

    @Test
    void inputsThatShareATableInMemoryEachSendOnTheirOwnDocuments() {
        List<Resource> sent =
                run(CODES + ", target-data-uri: all@memory", books(), bench.write("b.csv@inbox", "code\nZ\n"));
        assertThat(sent).map(Bench::rows).containsExactly(List.of("A1;", "B2;", "C3;"), List.of("Z;"));
        assertThat(bench.resource("all@memory").count()).isEqualTo(4);
    }

    @Test
    void aFileIsOverwrittenOnceInARunAndThenGathers() {
        bench.write("all.txt@out", "old");
        run(CODES + ", target-data-uri: all.txt@out", books(), bench.write("b.csv@inbox", "code\nZ\n"));
        assertThat(bench.read("all.txt@out")).isEqualTo("A1;B2;C3;Z;");
    }

    @Test
    void aRepeatUnderOneReceiptWritesNothing() {
        StepRun step =
                bench.step("template", CODES + ", target-data-uri: all.txt@out").withReceipt("one");
        step.process(books());
        assertThat(step.process(books())).hasSize(1);
        assertThat(bench.read("all.txt@out")).isEqualTo("A1;B2;C3;");
    }

    @Test
    void aFailureOnALateRecordLeavesEveryTargetAsItWas() {
        bench.write("1.txt@out", "old");
        Resource input = bench.write("a.csv@inbox", "n\n1\n0\n");
        assertThatThrownBy(() ->
                        run(inline("text", "{{ 4 / n }}") + ", engine: pebble, target-data-uri: $n.txt@out", input))
                .hasMessageStartingWith("a.csv, line 3: anonymous, line 1");
        assertThat(bench.select("*@out")).hasSize(1);
        assertThat(bench.read("1.txt@out")).isEqualTo("old");
    }

    @Test
    void recordsChooseTheirFiles() {
        List<Resource> files = run(CODES + ", target-data-uri: '${template_name}/${rec_shelf}.txt@out'", books());
        assertThat(files).map(Resource::toString).containsExactly("anonymous/Food.txt@out", "anonymous/Travel.txt@out");
        assertThat(bench.read("anonymous/Food.txt@out")).isEqualTo("A1;C3;");
    }

    @Test
    void inAFolderTheFileIsNamedAfterTheInputAndTheType() {
        assertThat(run(inline("html", "x") + ", target-data-uri: pages/@out", books()))
                .map(Resource::toString)
                .containsExactly("pages/books.html@out");
    }

    @Test
    void aFileHasItsCharacterSetAndCompression() throws IOException {
        run(
                inline("text", "é") + ", target-data-uri: a.txt.gz@out, target-data-def: {character-set: ISO-8859-1}",
                books());
        try (InputStream text =
                new GZIPInputStream(bench.resource("a.txt.gz@out").openBytes())) {
            assertThat(text.readAllBytes()).containsExactly(0xE9, 0xE9, 0xE9);
        }
    }

    @Test
    void aTableGetsARecordForEachDocument() {
        bench.h2("db");
        run(CODES + ", target-data-uri: docs@db, target-column-name: '${target_name}_text'", books());
        assertThat(bench.resource("docs@db").schema().names()).containsExactly("docs_text");
        assertThat(Bench.rows(bench.resource("docs@db"))).containsExactly("A1;", "B2;", "C3;");
    }

    @Test
    void enrichedInputsKeepTheirColumnsAsTyped() {
        run(CODES + ", target-type: enriched-input, target-data-uri: more.csv@out", books());
        assertThat(bench.read("more.csv@out"))
                .startsWith("code,title,price,shelf,plain\n")
                .contains(",9.50,Food,A1;\n");
        assertThatThrownBy(() -> run(CODES + ", target-kind: enriched-inputs, target-column-name: Title", books()))
                .hasMessageContaining("already");
    }

    @Test
    void theDataModelHoldsRecordsAndModelVariables() {
        bench.write("shops.csv", "name\nNorth\n");
        String model = "target-kind: data-model, model-variables: [{name: shops, data-uri: shops.csv}]";
        assertThat(render("n\n9.50\n", "text", "x", model))
                .isEqualTo("{\"n\":9.50,\"shops\":[{\"name\":\"North\"}]}\n");
        assertThat(render("n\n1\n", "text", "x", model + ", granularity: resource"))
                .startsWith("{\"records\":[{\"n\":1}],\"shops\"");
    }

    @Test
    void aRuntimeModelVariableRunsOnceForAnInput() {
        bench.h2("db");
        bench.write(
                "count.sql",
                "create table if not exists runs(n int); insert into runs values (1); select count(*) as n from runs");
        String variable = "engine: tera, model-variables: [{name: runs, data-uri: '(count.sql@md)@db'}]";
        assertThat(render(BOOKS, "text", "{% for r in runs %}{{ r.n }}{% endfor %}", variable))
                .isEqualTo("111");
        assertThat(bench.resource("runs@db").count()).isOne();
    }

    @Test
    void ofSeveralTemplatesTheInputsNamesakeServesAndIsReadAgainWhenChanged() {
        bench.write("t/books.html.tera", "{{ title }}");
        bench.write("t/films.txt", "film");
        StepRun step = bench.step("template", "template-selector: t/*, engine: tera, granularity: record");
        assertThat(Bench.rows(step.process(books()).get(0).resource())).startsWith("Salt &amp; &quot;Sea&quot;");
        bench.write("t/books.html.tera", "{{ code }}");
        assertThat(Bench.rows(step.process(books()).get(0).resource())).startsWith("A1");
        assertThatThrownBy(() -> step.process(bench.write("songs.csv@inbox", "a\n1\n")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("songs");
    }

    @Test
    void whenNotStrictAnUnmatchedInputIsPassedOverAndKept() {
        bench.lenient();
        StepRun step = bench.step(
                "template", "template-inlines: [{logical-name: a, content: x}, {logical-name: b, content: y}]");
        Resource books = books();
        assertThat(step.process(books)).isEmpty();
        assertThat(step.disposals()).containsEntry(books, Disposal.NEVER_REMOVE);
    }

    @Test
    void aTargetCannotBeItsSource() {
        assertThatThrownBy(() -> run(CODES + ", target-data-uri: books.csv@inbox", books()))
                .hasMessageContaining("its own source");
    }

    @Test
    void theCheckFindsMissingTemplatesAndUnknownVariables() {
        assertThat(problems("template", "engine: tera"))
                .singleElement()
                .asString()
                .contains("There is no template");
        assertThat(problems("template", "template-selector: none/*"))
                .singleElement()
                .asString()
                .contains("No template file matches");
        assertThat(problems("template", CODES + ", target-data-uri: '${template_nme}@out'"))
                .singleElement()
                .asString()
                .contains("template_nme");
    }
}
