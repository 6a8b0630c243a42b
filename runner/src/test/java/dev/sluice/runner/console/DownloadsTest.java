package dev.sluice.runner.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.http.Reply;
import dev.sluice.runner.testing.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadsTest {
    @Test
    void aNameStaysWithinItsHeader(@TempDir Path folder) {
        try (TestSite site = new TestSite(folder)) {
            site.write("inbox/a.html", "<p>");
            Catalog catalog = site.site().environment().catalog();

            Reply reply = new Downloads(catalog.formats())
                    .of(catalog.resolve(DataUri.parse("a.html", "inbox")).withName("é\"; \n.html"));

            assertThat(reply.headers())
                    .containsEntry("Content-Type", "application/octet-stream")
                    .containsEntry(
                            "Content-Disposition",
                            "attachment; filename=\"_____.html\"; filename*=UTF-8''%C3%A9%22%3B%20%0A.html");
        }
    }

    @Test
    void aTableComesAsCsv(@TempDir Path folder) throws IOException {
        try (TestSite site = new TestSite(folder)) {
            site.sql("create table kept as select 1 as id, 'Porto, PT' as city");
            Catalog catalog = site.site().environment().catalog();
            ByteArrayOutputStream out = new ByteArrayOutputStream();

            new Downloads(catalog.formats()).write(catalog.resolve(DataUri.parse("kept", "db")), out);

            assertThat(out.toString(UTF_8).lines()).containsExactly("id,city", "1,\"Porto, PT\"");
        }
    }
}
