package dev.sluice.runner.web;

import static dev.sluice.connections.testing.TestWebServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebFailuresTest extends WebFixture {
    private static final TestWebServer.Reply CUT_SHORT = exchange -> {
        exchange.sendResponseHeaders(200, 1000);
        exchange.getResponseBody().write("id,name\n1,Ada\n".getBytes(UTF_8));
        exchange.getResponseBody().flush();
    };
    private static final TestWebServer.Reply SILENCE = exchange -> new CountDownLatch(1).await();

    @ParameterizedTest
    @CsvSource({"429, busy", "500, busy", "503, busy", "408, busy", "401, login was refused", "403, login was refused"})
    void someStatusesAreOutages(int status, String reason) {
        server.on("/v1/a.csv", reply(status, ""));
        assertThat(outage()).hasMessageContaining("status " + status).hasMessageContaining(reason);
    }

    @Test
    void anyOtherRefusalIsBadDataAndShowsTheStartOfItsBodyWithoutSecrets() {
        api("headers: {Cookie: id=hush-1}");
        server.on("/v1/a.csv", reply(422, "no such\nregion for id=hush-1 " + "x".repeat(100_000)));
        assertThatThrownBy(() -> resource("a.csv@api").count())
                .isInstanceOf(DataException.class)
                .hasMessageContaining("422: \"no such region for *** xxx")
                .satisfies(failure -> assertThat(failure.getMessage()).hasSizeLessThan(500));
    }

    @ParameterizedTest
    @CsvSource({"7, PT7S", "999999999, PT1H", "soon,", "-1,", "'Sun, 06 Nov 1994 08:49:37 GMT',"})
    void retryAfterIsKeptWithinReason(String header, @Nullable Duration wait) {
        server.on("/v1/a.csv", reply(429, "", "Retry-After", header));
        assertThat(outage().retryAfter()).isEqualTo(Optional.ofNullable(wait));
    }

    @Test
    void retryAfterMayBeADate() {
        String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                OffsetDateTime.now(ZoneOffset.UTC).plusMinutes(30));
        server.on("/v1/a.csv", reply(503, "", "Retry-After", date));
        assertThat(outage().retryAfter().orElseThrow()).isBetween(Duration.ofMinutes(25), Duration.ofMinutes(30));
    }

    @Test
    void aRunWaitsAsLongAsItIsAskedToAndLoadsEachRowOnce() {
        server.on("/v1/a.csv", reply(503, "", "Retry-After", "1"), CUT_SHORT, reply(200, CSV));
        TestSite.Result result = run("""
                arguments: {retry-interval: 1ms, on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: a.csv@api}}
                  - {operation: insert, arguments: {target-data-uri: a@db}}
                """);
        succeeded(result);
        assertThat(result.err()).contains("trying again in 1s");
        assertThat(server.seen()).hasSize(3);
        assertThat(site.sql("select id from a")).containsExactly("1", "2");
        assertThat(site.files("home/parking")).isEmpty();
    }

    @Test
    void aGzipEncodingThatStopsEarlyIsAnOutage() throws IOException {
        server.on("/v1/a.csv", reply(200, Arrays.copyOf(WebReadingTest.gzip(CSV), 20), "Content-Encoding", "gzip"));
        assertThat(outage()).hasMessageContaining("cut short");
    }

    @Test
    void anAnswerThatDoesNotComeIsAnOutage() {
        api("timeout: 200ms");
        server.on("/v1/a.csv", SILENCE);
        assertThat(outage()).hasMessageContaining("no answer within 200ms");
    }

    @Test
    void aBodyThatStallsIsAnOutage() {
        api("time-out: 1s");
        server.on("/v1/a.csv", exchange -> {
            CUT_SHORT.to(exchange);
            SILENCE.to(exchange);
        });
        assertThat(outage()).hasMessageContaining("Raise time-out");
    }

    @Test
    void aServerThatIsDownIsAnOutage() {
        server.close();
        assertThat(outage()).hasMessageContaining("refused");
    }

    @Test
    void aCancelledRunDoesNotWaitForTheAnswer() {
        Catalog catalog = site.open().environment().catalog().with(MemoryConnection.in(site.path("scratch")));
        server.on("/v1/a.csv", exchange -> {
            catalog.cancellation().cancel();
            SILENCE.to(exchange);
        });
        assertThatThrownBy(() -> catalog.resolve(new DataUri("a.csv", "api")).count())
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void credentialsFollowARedirectOnlyWithinTheirServer(int status) {
        api("token: hush-1, headers: {X-Tenant: lisbon}");
        try (TestWebServer other = new TestWebServer()) {
            server.on("/v1/a.csv", reply(status, "", "Location", "../moved.csv"))
                    .on("/moved.csv", reply(status, "", "Location", other.url() + "/there"))
                    .on("/back", reply(200, CSV));
            other.on("/there", reply(status, "", "Location", server.url() + "/back"));

            assertThat(resource("a.csv@api").count()).isEqualTo(2);

            assertThat(server.seen())
                    .extracting(seen -> seen.header("Authorization"))
                    .containsExactly("Bearer hush-1", "Bearer hush-1", null);
            assertThat(other.seen().get(0).headers().keySet()).doesNotContain("Authorization", "X-tenant");
        }
    }

    @ParameterizedTest
    @CsvSource({"a.csv, more than 10 times", "ftp://127.0.0.1/a.csv, cannot follow"})
    void aRedirectThatLeadsNowhereIsBadData(String location, String reason) {
        server.on("/v1/a.csv", reply(302, "", "Location", location));
        assertThatThrownBy(() -> resource("a.csv@api").count())
                .isInstanceOf(DataException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void pingTellsARefusedLoginFromAMissingRoot() {
        server.on("/v1", reply(404, ""), reply(401, ""));
        assertThat(succeed("connection", "ping", "api")).contains("HTTP 404");
        assertThat(site.sluice("connection", "ping", "api").exitCode()).isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "token: hush-1, user: ada | more than one way",
                "headers: {X-Id: \"hush\\nHost: b\"} | line break",
                "headers: {Host: b} | Leave it out"
            })
    void settingsThatCannotWorkAreRefused(String settings, String reason) {
        api(settings);
        TestSite.Result result = site.sluice("connection", "list");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(reason).doesNotContain("hush");
    }

    private UnavailableException outage() {
        return catchThrowableOfType(
                UnavailableException.class, () -> resource("a.csv@api").count());
    }
}
