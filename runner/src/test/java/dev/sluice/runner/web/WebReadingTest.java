package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.testing.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebReadingTest extends WebFixture {
    @Test
    void aBodyIsFetchedOnceForAllThePassesOfAReading() {
        api("token: s3cret-token, headers: {X-Tenant: lisbon}");
        server.on("/v1/people", reply(200, JSON, TYPE, "application/json; charset=utf-8"));

        succeed("data", "insert", "people?page=1@api", "@db");

        assertThat(site.sql("select * from people")).containsExactly("1|Ada");
        assertThat(server.lines()).containsExactly("GET /v1/people?page=1");
        assertThat(server.seen().get(0).header("Authorization")).isEqualTo("Bearer s3cret-token");
        assertThat(server.seen().get(0).header("X-Tenant")).isEqualTo("lisbon");
    }

    @Test
    void userAndPasswordAreBasicCredentials() {
        api("user: ada, password: 'sé:same'");
        resource("a@api").mediaType();
        assertThat(server.seen().get(0).header("Authorization")).isEqualTo("Basic YWRhOnPDqTpzYW1l");
    }

    @ParameterizedTest
    @CsvSource({
        "a.csv, text/plain, text/csv, a.csv",
        "a.csv, application/vnd.ms-excel, text/csv, a.csv",
        "a.csv, application/json, application/json, a.json",
        "a.csv, text/html, text/html, a.html",
        "a.csv.gz, application/gzip, text/csv, a.csv.gz",
        "a, application/x-ndjson, application/jsonl, a.jsonl",
        "a, application/vnd.api+json, application/json, a.json",
        "a, nonsense, application/octet-stream, a",
        "a%2F..%2Fb.php, text/csv, text/csv, a_.csv"
    })
    void theTypeComesFromTheHeaderOrElseTheExtension(String path, String header, String type, String name) {
        server.on("/v1/" + path, reply(200, CSV, TYPE, header));
        Resource resource = resource(path + "?x=1.txt@api");
        assertThat(resource.mediaType()).hasToString(type);
        assertThat(resource.name()).isEqualTo(name);
    }

    @Test
    void aRedirectMayGiveTheExtension() {
        server.on("/v1/latest", reply(302, "", "Location", "/1.csv"))
                .on("/1.csv", reply(200, CSV, TYPE, "application/octet-stream"));
        assertThat(printed("latest@api")).isEqualTo(CSV);
    }

    @Test
    void noContentIsNoRows() {
        server.on("/v1/people", reply(204, ""));
        site.sql("create table people (id integer)");
        succeed("data", "insert", "people@api", "people@db");
        assertThat(site.sql("select * from people")).isEmpty();
    }

    @Test
    void aCopyInAFolderIsNamedForItsType() {
        server.on("/v1/people", reply(200, JSON, TYPE, "application/json"));
        succeed("data", "copy", "people@api", "@out");
        assertThat(site.read("out/people.json")).isEqualTo(JSON);
        assertThat(server.seen()).hasSize(1);
    }

    @Test
    void aCharacterSetThatCannotBeDetectedIsTakenFromTheHeader() {
        server.on(
                "/v1/a",
                reply(
                        200,
                        "town\nŁódź\n".getBytes(Charset.forName("ISO-8859-2")),
                        TYPE,
                        "text/csv; charset=ISO-8859-2"));
        assertThat(printed("a@api")).isEqualTo("town\nŁódź\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.csv.gz"})
    void aGzipEncodingIsExpanded(String name) throws IOException {
        server.on("/v1/" + name, reply(200, gzip(CSV), "Content-Encoding", "gzip"));
        assertThat(printed(name + "@api")).isEqualTo(CSV);
    }

    @Test
    void aPlainUrlKeepsItsWholeQuery() {
        server.on("/a%20b.csv", reply(200, CSV));
        assertThat(printed(server.url() + "/a b.csv?q=*&ids[]=1?&to=me@db")).isEqualTo(CSV);
        assertThat(server.lines()).containsExactly("GET /a%20b.csv?q=*&ids%5B%5D=1?&to=me@db");
    }

    @Test
    void urlsThatDifferOnlyInASecretAreTwoResources() {
        server.on("/a.csv", reply(200, CSV));
        succeeded(run("""
                steps:
                  - {operation: select, arguments: {data-selectors: ['URL/a.csv?key=one', 'URL/a.csv?key=two']}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """.replace("URL", server.url())));
        assertThat(site.sql("select count(*) from people")).containsExactly("4");
    }

    @Test
    void noSecretOfAPlainUrlIsShownOrKept() {
        server.on("/a.csv", reply(200, CSV), reply(400, "bad code hush-2 for hush-1"));
        String url = server.url().replace("//", "//ada:hush-1@") + "/a.csv?page=2&code=hush-2";

        String info = succeed("data", "info", url);
        TestSite.Result parked = run("""
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: '%s'}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """.formatted(url));

        assertThat(server.seen().get(0).header("Authorization")).isEqualTo("Basic YWRhOmh1c2gtMQ==");
        assertThat(info + parked.err() + succeed("parked", "list", "--json"))
                .contains("page=2", "bad code")
                .doesNotContain("hush");
        assertThat(site.files("home"))
                .anyMatch(file -> file.endsWith(".error.json"))
                .allSatisfy(file -> assertThat(Files.readString(site.path("home/" + file), StandardCharsets.ISO_8859_1))
                        .doesNotContain("hush"));
    }

    @Test
    void noAttributeShowsASecretInThePathOfAConnection() {
        server.on("/v1/a.csv", reply(200, CSV));
        assertThat(succeed("data", "info", "a.csv?page=2&token=hush@api"))
                .contains("page=2")
                .doesNotContain("hush");
    }

    @Test
    void aValueStaysTextInPathAndQuery() {
        succeeded(run("""
                values: {v: 'a/b?c=d&e#f %41+é'}
                steps:
                  - {operation: select, arguments: {data-selectors: ['p/{{ v }}?q={{ v }}@api', 'URL/{{ v }}?to=x@{{ v }}'], media-type: csv}}
                  - {operation: print}
                """.replace("URL", server.url())));
        String encoded = "a%2Fb%3Fc%3Dd%26e%23f%20%2541%2B%C3%A9";
        assertThat(server.lines())
                .containsExactly("GET /v1/p/" + encoded + "?q=" + encoded, "GET /" + encoded + "?to=x@" + encoded);
    }

    @ParameterizedTest
    @CsvSource({
        "'URL{{ v }}/a.csv', cannot choose the server",
        "'p/{{ v }}/a.csv@api', would leave",
        "'*.csv@api', no listing"
    })
    void aSelectorThatCannotBeMeantIsRefused(String selector, String reason) {
        TestSite.Result result = run("""
                values: {v: '..'}
                steps:
                  - {operation: select, arguments: {data-selector: '%s'}}
                  - {operation: print}
                """.formatted(selector.replace("URL", server.url())));
        assertThat(result.exitCode()).isNotZero();
        assertThat(result.err()).contains(reason);
        assertThat(server.seen()).isEmpty();
    }

    @Test
    void anAnswerIsNeverAResourceManifest() {
        server.on("/v1/a--csv.yml", reply(200, "kind: csv\n"));
        assertThat(printed("a--csv.yml@api")).isEqualTo("kind\ncsv\n");
    }

    @Test
    void whatWasReadIsParkedAndReplayedWithNoNewRequest() {
        server.on("/v1/people", reply(200, JSON, TYPE, "application/json"));
        site.sql("create table people (id integer)");
        site.deploy("job", """
                arguments: {on-error-action: park, parking-data-uri: '@out'}
                steps:
                  - {operation: select, arguments: {data-selector: people@api}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """);
        succeed("run", "pipelines/job.yml");
        assertThat(site.read("out/people.json")).isEqualTo(JSON);

        site.sql("alter table people add name text");
        succeed("parked", "replay", "--all");

        assertThat(site.sql("select * from people")).containsExactly("1|Ada");
        assertThat(server.seen()).hasSize(1);
    }

    static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
