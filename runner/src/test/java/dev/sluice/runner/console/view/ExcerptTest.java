package dev.sluice.runner.console.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcerptTest {
    private final Wording wording = new Wording(new Secrets(List.of("hunter2")), Clock.systemUTC());
    private final TestSite site;

    ExcerptTest(@TempDir Path folder) {
        site = new TestSite(folder);
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void everyKindOfLineEndCountsOnce() {
        site.write("inbox/a.csv", "a\r\nb\rç\nd".getBytes(StandardCharsets.UTF_16));

        Listing listing = excerpt("a.csv@inbox", 3);

        assertThat(listing.lines()).extracting(Listing.Line::text).containsExactly("a", "b", "ç", "d");
        assertThat(listing.lines())
                .filteredOn(Listing.Line::marked)
                .extracting(Listing.Line::text)
                .containsExactly("ç");
    }

    @Test
    void aLongLineOfACompressedFileIsCutShortAfterItsSecretsAreHidden() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(site.path("inbox/a.csv.gz")))) {
            out.write(("x".repeat(997) + "hunter2" + "y".repeat(1_000_000) + "\nnext").getBytes(UTF_8));
        }

        assertThat(excerpt("a.csv.gz@inbox", 0).lines())
                .extracting(Listing.Line::text)
                .containsExactly("x".repeat(997) + "***…", "next");
    }

    @Test
    void whatComesBeforeAnUndecodableByteIsShown() {
        site.write("inbox/a.csv", new byte[] {(byte) 0xC3, (byte) 0xA9, '\n', 'b', (byte) 0xFF, 'c', '\n'});

        Listing listing = excerpt("a.csv@inbox", 2);

        assertThat(listing.lines()).extracting(Listing.Line::text).containsExactly("é", "b\uFFFD");
        assertThat(listing.remarks().get(0).text()).contains("0xFF");
    }

    @Test
    void aTableIsShownByItsRows() {
        site.sql("create table kept as select 1 as id, 'Porto' as city");

        assertThat(excerpt("kept@db", 0).lines()).extracting(Listing.Line::text).containsExactly("1 | Porto");
    }

    @Test
    void onlyAPlaceInTheResourceItselfIsTakenFromAnError() {
        assertThat(Excerpt.placeIn("a(1).csv, line 42: too long", "a(1).csv")).isEqualTo(42);
        assertThat(Excerpt.placeIn("query.sql, line 3: no such column", "a.csv"))
                .isZero();
    }

    private Listing excerpt(String uri, long bad) {
        Resource copy = site.site().environment().catalog().resolve(DataUri.parse(uri, "inbox"));
        return Excerpt.of(copy, bad, wording);
    }
}
