package dev.sluice.operations.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.BenchTestBase;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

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

    @Test
    void aFolderMayKeepTablesCompressed() throws IOException {
        bench.connect("packed", "uri: packed, tabular-file-type: csv.gz");
        bench.sqlite("db").execute("create table t as select 1 as n");

        copy("t@db", "@packed");

        assertThat(expanded("t.csv.gz@packed")).isEqualTo("n\n1\n");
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
