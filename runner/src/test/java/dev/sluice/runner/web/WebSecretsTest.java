package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebSecretsTest extends WebFixture {
    private static final String SECRET = "hush-hush";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.csv?code=hush-hush@api",
                "a.csv?q=hush-hush-0123456789-0123456789@api",
                "{{ shop.token }}/a.csv@api",
                "{{ shop.token }}@api",
                "URL/v1/{{ shop.token }}/a.csv"
            })
    void aSourceThatIsFollowedAndParkedLeavesNoSecret(String selector) throws IOException {
        site.setting("values", "{shop: {token: hush-hush}}");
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
                  - {operation: insert, arguments: {target-data-uri: 'in?session=hush-hush@api'}}
                  - {operation: error, arguments: {fail-every-n-count: 1}}
                """);

        assertThat(server.lines()).as(parked.err()).containsExactly("POST /v1/in?session=" + SECRET);
        assertThat(site.files("home/parking")).as(parked.err()).hasSize(2);
        assertNowhere(parked.err() + succeed("parked", "list", "--json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/hooks/${file:hook.txt}", "/hooks/hush1hush2", "/hooks/a?code=hush-hush"})
    void aSecretInTheUriOfAConnectionIsShownNowhere(String path) throws IOException {
        site.write("hook.txt", "hushabybaby");
        site.connection("api", "{uri: '" + server.url() + path + "'}");
        for (String hook : List.of("hushabybaby", "hush1hush2", "a")) {
            server.on(
                    "/hooks/" + hook,
                    reply(200, CSV, TYPE, "text/csv"),
                    exchange -> reply(400, "no " + exchange.getRequestURI()).to(exchange));
        }

        String listed =
                succeed("data", "list", "@api", "-a", "name", "-a", "absolute_path", "-a", "count", "--format", "csv");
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

    @Test
    void aPasswordThatIsAnOrdinaryWordRenamesNothing() {
        api("user: ada, password: customers");
        assertThat(resource("customers@api").logicalName()).isEqualTo("customers");
    }

    private void assertNowhere(String shown) throws IOException {
        assertThat(shown + site.files("home")).doesNotContain("hush");
        for (String file : site.files("home")) {
            String content = Files.readString(site.path("home/" + file), StandardCharsets.ISO_8859_1);
            assertThat(content.indexOf("hush")).as("where %s holds it", file).isNegative();
        }
    }
}
