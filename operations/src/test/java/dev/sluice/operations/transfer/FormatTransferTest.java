package dev.sluice.operations.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTransferTest extends BenchTestBase {
    private static final String ODD = "n;m\r\n1;2\r\n";

    @Test
    void aCopyCompressesOrExpandsTheBytesAsTheNamesSay() throws IOException {
        bench.write("a.csv@inbox", ODD);

        copy("a.csv@inbox", "a.csv.gz@out");
        copy("a.csv.gz@out", "back.csv@out");
        copy("a.csv.gz@out", "a.bak@out");
        copy("a.bak@out", "again.csv.gz@out");

        assertThat(expanded("a.csv.gz@out")).isEqualTo(ODD);
        assertThat(bench.read("back.csv@out")).isEqualTo(ODD);
        assertThat(bench.path("a.bak@out")).hasSameBinaryContentAs(bench.path("a.csv.gz@out"));
        assertThat(expanded("again.csv.gz@out")).isEqualTo(ODD);
        assertThat(bench.resource("a.csv.gz@out").mediaType()).isEqualTo(MediaType.CSV);
        assertThat(bench.resource("a.csv.gz@out").logicalName()).isEqualTo("a");
    }

    @Test
    void rowsAreAddedToCompressedFiles() throws IOException {
        Resource input = bench.write("a.csv@inbox", ODD);
        for (String target : List.of("a.csv.gz", "a.csv.gz", "a.jsonl.gz", "a.jsonl.gz")) {
            bench.step("insert", "target-data-uri: " + target + "@out").process(input);
        }

        assertThat(expanded("a.csv.gz@out")).isEqualTo("n,m\n1,2\n1,2\n");
        assertThat(expanded("a.jsonl.gz@out")).isEqualTo("{\"n\":1,\"m\":2}\n".repeat(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all.xlsx", "all.parquet", "all.yml", "all.yml.gz"})
    void rowsAreAddedToTypedFilesByTheNamesOfTheirColumns(String name) {
        StepRun insert = bench.step("insert", "target-data-uri: " + name + "@out");
        insert.process(bench.write("a.csv@inbox", "n,day,note\n1,2026-01-31,x\n"));
        insert.process(bench.write("b.csv@inbox", "day,n\n2026-02-01,2\n"));
        assertThatThrownBy(() -> insert.process(bench.write("c.csv@inbox", "n\n3\nfour\n")))
                .hasMessageContaining("c.csv, line 3, column n");

        copy(name + "@out", "all.csv@out");
        assertThat(bench.read("all.csv@out")).isEqualTo("n,day,note\n1,2026-01-31,x\n2,2026-02-01,\n");
    }

    @Test
    void aFileWithNoRecordsButACommentIsNotReplaced() {
        bench.write("all.yml@out", "# Mine\n[]\n");
        assertThatThrownBy(() ->
                        bench.step("insert", "target-data-uri: all.yml@out").process(bench.write("a.csv@inbox", ODD)))
                .hasMessageContaining("comments");
        assertThat(bench.read("all.yml@out")).isEqualTo("# Mine\n[]\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "json", "jsonl", "yml", "xlsx", "parquet", "csv.gz"})
    void aCopyOfTheBytesHasTheRowsThatACopyOfTheRowsHas(String extension) {
        RandomRows random = new RandomRows(5);
        for (int round = 0; round < 3; round++) {
            String name = round + "." + extension + "@out";
            bench.step("copy", "target-data-uri: source" + name).process(bench.write("a.csv@inbox", random.csv(30)));
            copy("source" + name, "bytes" + name);
            // Only rows can be rejected.
            bench.step("copy", "max-rejected-records: 1, target-data-uri: rows" + name)
                    .process(bench.resource("source" + name));

            assertThat(bench.path("bytes" + name)).hasSameBinaryContentAs(bench.path("source" + name));
            assertThat(Bench.rows(bench.resource("rows" + name)))
                    .hasSize(30)
                    .isEqualTo(Bench.rows(bench.resource("bytes" + name)));
        }
    }

    @Test
    void aFolderMayKeepTablesCompressed() throws IOException {
        bench.connect("packed", "uri: packed, tabular-file-type: csv.gz");
        bench.sqlite("db").execute("create table t as select 1 as n");

        copy("t@db", "@packed");

        assertThat(expanded("t.csv.gz@packed")).isEqualTo("n\n1\n");
    }

    @Test
    void aTimeZoneAlsoSettlesTheTimestampsOfATable() {
        TestDatabase db = bench.h2("db");
        db.execute("create table here as select timestamp '2026-07-01 10:00:00' as seen");
        db.execute("create table there (seen timestamp with time zone)");
        Arguments zone = Arguments.none().with(TextAttributes.TIME_ZONE, Optional.of(ZoneId.of("Europe/Lisbon")));

        bench.step("insert", "target-data-uri: there@db")
                .process(bench.resource("here@db").withDefinition(DataDef.NONE.withAttributes(zone)));

        copy("there@db", "there.csv@out");
        assertThat(bench.read("there.csv@out")).isEqualTo("seen\n2026-07-01T10:00:00+01:00\n");
    }

    private void copy(String source, String target) {
        bench.step("copy", "target-data-uri: '" + target + "'").process(bench.resource(source));
    }

    private String expanded(String uri) throws IOException {
        try (InputStream in = new GZIPInputStream(bench.resource(uri).openBytes())) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
