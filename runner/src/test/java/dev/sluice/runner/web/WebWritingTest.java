package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.runner.testing.TestSite;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebWritingTest extends WebFixture {
    @Test
    void aFileIsPostedWithItsTypeAndLength() {
        site.write("inbox/a.csv", CSV);
        succeed("data", "move", "a.csv@inbox", server.url() + "/imports?to=a@b");

        TestWebServer.Seen request = server.seen().get(0);
        assertThat(server.lines()).containsExactly("POST /imports?to=a@b");
        assertThat(request.body()).isEqualTo(CSV);
        assertThat(request.header(TYPE)).isEqualTo("text/csv");
        assertThat(request.header("Content-Length")).isEqualTo("19");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void rowsAreSentInTheFormatThatIsAskedFor() {
        site.sql("create table t as select 1 as id");
        succeed("data", "insert", "t@db", "rows/?@api", "--target-media-type", "jsonl");
        assertThat(server.lines()).containsExactly("POST /v1/rows/");
        assertThat(server.seen().get(0).body()).isEqualToIgnoringWhitespace("{\"id\":1}");
        assertThat(server.seen().get(0).header(TYPE)).isEqualTo("application/jsonl");
    }

    @Test
    void eachInputIsPutUnderItsOwnName() {
        api("method: PUT");
        site.write("inbox/a #1?.csv", CSV);
        site.write("inbox/b.bin", "");
        succeed("data", "copy", "*@inbox", "files/@api");
        assertThat(server.lines()).containsExactly("PUT /v1/files/a%20%231%3F.csv", "PUT /v1/files/b.bin");
    }

    @Test
    void aRecordsValueStaysTextInPathAndQuery() {
        site.write("inbox/a.csv", "k\na/b&c=d\n");
        succeed("data", "insert", "a.csv@inbox", "by/${record_k}?k=${record_k}&n=${input_name}@api");
        assertThat(server.lines()).containsExactly("POST /v1/by/a_b%26c%3Dd?k=a%2Fb%26c%3Dd&n=a.csv");
    }

    @Test
    void aStepThatFailsOnItsInputSendsNothing() {
        site.write("inbox/a.csv", "id\n" + "1\n".repeat(50_000) + "\"never closed");
        assertThat(site.sluice("data", "insert", "a.csv@inbox", "a.csv@api").exitCode())
                .isOne();
        assertThat(server.seen()).isEmpty();
    }

    @Test
    void aSourceIsRemovedOnlyOnceTheServerHasTakenIt() {
        server.on("/v1/a.csv", reply(503, ""), reply(307, "", "Location", "/new"))
                .on("/v1/b.csv", reply(422, "no"));
        String large = "id\n" + "1\n".repeat(200_000);
        site.write("inbox/a.csv", large);
        site.write("inbox/b.csv", CSV);
        succeeded(run("""
                arguments: {retry-interval: 1ms, on-error-action: park, parking-data-uri: '@out'}
                steps:
                  - {operation: select, arguments: {data-selector: '*.csv@inbox', on-success: drop}}
                  - {operation: transfer, arguments: {target-data-uri: '@api'}}
                """));
        assertThat(server.lines()).containsExactly("POST /v1/a.csv", "POST /v1/a.csv", "POST /new", "POST /v1/b.csv");
        assertThat(server.seen().get(2).body()).isEqualTo(large);
        assertThat(site.files("inbox")).isEmpty();
        assertThat(site.files("out")).containsExactly(".b.csv.error.json", "b.csv");
    }

    @Test
    void aRedirectToALoginPageIsNoSuccess() {
        server.on("/v1/a.csv", reply(302, "", "Location", "/login"));
        site.write("inbox/a.csv", CSV);
        assertThat(site.sluice("data", "move", "a.csv@inbox", "@api").err())
                .contains("does not say that the request was taken");
        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "parking-data-uri: p/@api | | | cannot be a parking",
                " | on-success: archive, archive-data-uri: p/@api | | keeps no files",
                " | | target-operation: keep | is only sent to"
            })
    void whatNeedsAServerToKeepFilesIsRefused(
            @Nullable String pipeline, @Nullable String select, @Nullable String transfer, String reason) {
        TestSite.Result result = run("""
                arguments: {%s}
                steps:
                  - {operation: select, arguments: {data-selector: a.csv@inbox, %s}}
                  - {operation: transfer, arguments: {target-data-uri: a@api, %s}}
                """.formatted(
                        Objects.toString(pipeline, ""), Objects.toString(select, ""), Objects.toString(transfer, "")));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(reason);
    }

    @Test
    void aWriteThatIsAnsweredWithSeeOtherIsDone() {
        server.on("/v1/in", reply(303, "", "Location", "/gone")).on("/gone", reply(404, ""));
        site.write("inbox/a.csv", CSV);
        succeed("data", "copy", "a.csv@inbox", "in@api");
        assertThat(server.lines()).containsExactly("POST /v1/in");
    }
}
