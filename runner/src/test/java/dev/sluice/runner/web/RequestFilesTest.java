package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.runner.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestFilesTest extends WebFixture {
    private static final String REQUEST = "(q.http@cd)@api";

    @Test
    void aRequestIsSentOnceForAReading() {
        api("headers: {X-Tenant: lisbon, Accept: text/csv}");
        server.on("/v1/search", reply(200, JSON, TYPE, "application/json"));
        site.write("q.http", """
                ### Search
                // by size
                @size = 5
                PATCH /search?a=1
                    &size={{size}} HTTP/1.1
                # Accept: text/html
                accept: application/json
                Content-Length: 999

                # not a comment
                é

                ###
                """.replace("\n", "\r\n"));

        succeed("data", "insert", REQUEST, "@db");

        assertThat(site.sql("select * from q")).containsExactly("1|Ada");
        assertThat(server.lines()).containsExactly("PATCH /v1/search?a=1&size=5");
        TestWebServer.Seen seen = server.seen().get(0);
        assertThat(seen.headers().get("Accept")).containsExactly("application/json");
        assertThat(seen.header("X-Tenant")).isEqualTo("lisbon");
        assertThat(seen.body()).isEqualTo("# not a comment\né");
    }

    @Test
    void listingSendsNothingAndInfoSendsOne() {
        server.on("/v1/a", reply(200, JSON, TYPE, "application/json"));
        site.write("q.http", "POST a\n");
        succeed("data", "list", REQUEST);
        assertThat(server.seen()).isEmpty();
        assertThat(succeed("data", "info", REQUEST)).contains("application/json", "q.json");
        assertThat(server.seen()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"a, /v1/a", "GET /a, /v1/a", "get /v1/a, /v1/a", "GET /v1x, /v1/v1x", "GET URL/b, /b"})
    void aTargetOnTheSameServerGetsItsCredentials(String line, String path) {
        api("token: hush-1");
        site.write("q.http", line.replace("URL", server.url()));
        succeed("data", "execute", REQUEST);
        assertThat(server.lines()).containsExactly("GET " + path);
        assertThat(server.seen().get(0).header("Authorization")).isEqualTo("Bearer hush-1");
    }

    @Test
    void aTargetOnAnotherServerGetsOnlyTheFilesOwnHeaders() {
        api("token: hush-1");
        try (TestWebServer other = new TestWebServer()) {
            site.write("q.http", "GET " + other.url() + "/a\nX-Own: 1\n");
            succeed("data", "execute", REQUEST);
            assertThat(other.seen().get(0).headers().keySet()).contains("X-own").doesNotContain("Authorization");
        }
    }

    @Test
    void aVariableStaysTextWhereverItIsPut() {
        site.write(
                "q.http",
                "POST /p/{{v}}?q={{ v }}\nX-V: {{v}}\nContent-Type: application/json\n\n{\"v\": \"{{v}}\"}\n");
        succeeded(runWith("'a/\"&{{v}}'"));
        assertThat(server.lines()).containsExactly("POST /v1/p/a%2F%22%26%7B%7Bv%7D%7D?q=a%2F%22%26%7B%7Bv%7D%7D");
        assertThat(server.seen().get(0).header("X-V")).isEqualTo("a/\"&{{v}}");
        assertThat(server.seen().get(0).body()).isEqualTo("{\"v\": \"a/\\\"&{{v}}\"}");

        assertThat(runWith("\"a\\r\\nX-More: 1\"").err()).contains("line 2", "line break");
        assertThat(server.seen()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "// nothing | has no request",
                "GET /a~{\"q\": 1} | line 2: This is not a header",
                "GET /a~###~GET /b | line 3: A second request",
                "GET /{{x}} | line 1: The variable x has no value",
                "@x = {{x}}~GET /{{x}} | line 2: The variable x has no value",
                "POST /a~~< ./body.json | line 3: A body cannot come from another file"
            })
    void aMistakeIsNamedWithItsLine(String text, String message) {
        site.write("q.http", text.replace('~', '\n'));
        assertThatThrownBy(() -> resource(REQUEST).count())
                .isInstanceOf(DataException.class)
                .hasMessageContaining(message);
        assertThat(server.seen()).isEmpty();
    }

    private TestSite.Result runWith(String value) {
        return run("""
                values: {given: %s}
                steps:
                  - {operation: select, arguments: {data-selector: (q.http)@api, data-def: {variables: {v: '{{ given }}'}}}}
                  - {operation: execute}
                """.formatted(value));
    }
}
