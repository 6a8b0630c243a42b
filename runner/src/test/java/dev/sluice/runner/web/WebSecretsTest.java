package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebSecretsTest extends WebFixture {
    private static final String SECRET = "hush4x7q9z";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.csv?code=hush4x7q9z@api",
                "a.csv?q=hush4x7q9z-0123456789-0123456789@api",
                "{{ shop.token }}/a.csv@api",
                "{{ shop.token }}@api",
                "URL/v1/{{ shop.token }}/a.csv"
            })
    void aSourceThatIsFollowedAndParkedLeavesNoSecret(String selector) throws IOException {
        site.setting("values", "{shop: {token: hush4x7q9z}}");
        for (String path : List.of("a.csv", SECRET + "/a.csv", SECRET)) {
            server.on("/v1/" + path, reply(200, CSV, TYPE, "text/csv"));
        }
        site.sql("create table people (id int, name int)");

        TestSite.Result parked = run("""
                arguments: {on-error-action: park, max-cycle-count: 1}
                steps:
                  - {operation: select, arguments: {data-selector: '%s', processing-type: stream}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """.formatted(selector.replace("URL", server.url())));

        assertThat(server.lines()).isNotEmpty().allMatch(line -> line.contains(SECRET));
        assertThat(site.files("home/parking")).as(parked.err()).hasSize(2);
        assertNowhere(parked.err() + succeed("parked", "list", "--json"));
    }

    @Test
    void aTargetWhoseNextStepFailsLeavesNoSecret() throws IOException {
        server.on("/v1/in", reply(200, ""));
        site.write("inbox/a.csv", CSV);

        TestSite.Result parked = run("""
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: '*.csv@inbox', on-success: drop}}
                  - {operation: insert, arguments: {target-data-uri: 'in?session=hush4x7q9z@api'}}
                  - {operation: error, arguments: {fail-every-n-count: 1}}
                """);

        assertThat(server.lines()).as(parked.err()).containsExactly("POST /v1/in?session=" + SECRET);
        assertThat(site.files("home/parking")).as(parked.err()).hasSize(2);
        assertNowhere(parked.err() + succeed("parked", "list", "--json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/hooks/${file:hook.txt}", "/hooks/hush4x7q9z", "/hooks/a?code=hush-hush"})
    void aSecretInTheUriOfAConnectionIsShownNowhere(String path) throws IOException {
        site.write("hook.txt", "hush1a2b3c");
        site.connection("api", "{uri: '" + server.url() + path + "'}");
        for (String hook : List.of("hush1a2b3c", SECRET, "a")) {
            server.on(
                    "/hooks/" + hook,
                    reply(200, CSV, TYPE, "text/csv"),
                    exchange -> reply(400, "no " + exchange.getRequestURI()).to(exchange));
        }

        String listed = succeed("data", "list", "@api", "-a", "absolute_path", "-a", "count", "--format", "csv");
        String refused = site.sluice("data", "print", "@api").err();

        assertThat(listed).contains("/hooks/");
        assertThat(refused).contains("status 400");
        assertNowhere(listed + refused + succeed("connection", "list"));
    }

    @Test
    void aReplayFindsTheManifestOfAUrlThatWasParkedWithoutItsSecret() {
        server.on("/v1/a.csv", reply(200, "1,Ada\n"));
        site.write("pipelines/a--csv.yml", """
                kind: csv
                spec:
                  data-uri: a.csv?code=hush-hush@api
                  data-def: {header-row-id: 0, columns: [id, name]}
                """);
        site.deploy("job", """
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: a--csv.yml}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """);
        site.sql("create table people (id int, name int)");
        succeed("run", "pipelines/job.yml");
        site.sql("drop table people");

        succeed("parked", "replay", "--all");

        assertThat(site.sql("select name from people")).containsExactly("Ada");
    }

    @Test
    void aReplayTellsApartUrlsThatDifferOnlyInWhatIsMasked() {
        server.on("/v1/a.csv", reply(200, "1,Ada\n"));
        for (String code : List.of("first-hush", "second-hush")) {
            site.write("pipelines/" + code + "--csv.yml", """
                kind: csv
                spec:
                  data-uri: a.csv?code=%s@api
                  data-def: {header-row-id: 0, columns: [id, %s]}
                """.formatted(code, code.replace("-hush", "_name")));
        }
        site.deploy("job", """
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: "*--csv.yml", resolve-manifests: true}}
                  - {operation: insert, arguments: {target-data-uri: people@db}}
                """);
        site.sql("create table people (id int, first_name int, second_name int)");
        succeed("run", "pipelines/job.yml");
        site.sql("drop table people");
        site.sql("create table people (id int, first_name text, second_name text)");

        assertThat(succeed("parked", "list")).contains("a.csv?code=***@api").doesNotContain("#");
        succeed("parked", "replay", "--all");

        assertThat(site.sql("select concat(count(first_name), count(second_name)) from people"))
                .containsExactly("11");
    }

    @Test
    void aSecretThatIsSetOnTheCommandLineIsKnownToo() throws IOException {
        server.on("/v1/bot" + SECRET + "/a.csv", reply(400, "no " + SECRET));
        Path job = site.write("job.yml", TestSite.manifest("""
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: 'bot{{ bot.token }}/a.csv@api'}}
                  - {operation: print}
                """));

        String log = site.sluice("run", job.toString(), "--set", "bot.token=" + SECRET)
                .err();

        assertThat(log).contains("bot***/a.csv", "status 400");
        assertNowhere(log);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /v1, user: ada, password: customers   | customers@api       | customers
            /v1, user: ada, password: orders_2026 | orders_2026.csv@api | orders_2026
            /api/v2/export2026/                   | export2026.csv@api  | export2026
            /v1, headers: {sort-key: order_date}  | order_date.csv@api  | order_date
            """)
    void aSecretThatCouldBeAnOrdinaryNameChangesNoAttribute(String settings, String uri, String name) {
        site.connection("api", "{uri: " + server.url() + settings + "}");
        Resource found = resource(uri);
        assertThat(found.logicalName()).isEqualTo(name);
        assertThat(found.uri()).hasToString(uri);
        assertThat(found.content().absolutePath()).endsWith(found.name());
    }

    @Test
    void whatOnlyLooksLikeAKeyRenamesNothing() {
        String id = "5c4ae55a-634f-4117-b16d-8a6f2b7c9e01";
        site.connection("api", "{uri: '" + server.url() + "/datasets/" + id + "'}");
        assertThat(resource("@api").logicalName()).isEqualTo(id);
    }

    @Test
    void theCursorOfAFetchedQueryLeavesNoSecretAndGoesOnFromWhereAnEarlierVersionKeptIt() throws IOException {
        server.on("/v1/q.sql", reply(200, "select id from people"));
        site.sql("create table people (id int)");
        site.sql("insert into people values (1)");
        String query = "(q.sql?code=hush@api)@db";
        String job = """
                steps:
                  - {operation: select, arguments: {data-selector: '%s', cursor-columns: [id], cursor-delay: 0s}}
                  - {operation: insert, arguments: {target-data-uri: copies@db}}
                """.formatted(query);
        TestSite.Result cutShort = run(job + "  - {operation: error, arguments: {fail-every-n-count: 1}}\n");
        assertThat(cutShort.exitCode()).as(cutShort.err()).isOne();
        succeeded(run(job));
        succeeded(run(job));
        assertNowhere(cutShort.err());

        new TestDatabase("jdbc:sqlite:" + site.path("home/journal.sqlite"))
                .execute("update cursor set uri = '" + query + "'");
        site.sql("insert into people values (2)");
        succeeded(run(job));
        succeeded(run(job));

        assertThat(site.sql("select id from copies order by id")).containsExactly("1", "2");
    }

    private void assertNowhere(String shown) throws IOException {
        assertThat(shown + site.files("home")).doesNotContain("hush");
        for (String file : site.files("home")) {
            String content = Files.readString(site.path("home/" + file), StandardCharsets.ISO_8859_1);
            assertThat(content.indexOf("hush")).as("where %s holds it", file).isNegative();
        }
    }
}
