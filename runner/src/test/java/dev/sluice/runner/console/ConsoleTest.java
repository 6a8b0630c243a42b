package dev.sluice.runner.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.testing.Http;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One service and one browser for all the tests, each of which has pipelines of its own. */
class ConsoleTest {
    private static final String TOKEN = "open-sesame-7";
    private static final String BEARER = "Authorization: Bearer " + TOKEN;
    private static final String ENTER = "\uE007";
    private static final String PARKS = """
        arguments: {poll-interval: 50ms, on-error-action: park}
        steps:
          - operation: select
            arguments:
              data-selector: "NAME*.csv@inbox"
              data-def: {character-set: ISO-8859-2}
              processing-type: stream
              stable-for: 0s
              on-success: drop
          - {name: load, operation: transfer, arguments: {target-data-uri: NAME@db}}
        """;
    private static final String BY_HAND = """
        values: {regions: [north, south]}
        arguments: {schedule: manual}
        steps:
          - {operation: select, arguments: {data-selector: "seed.csv@inbox"}}
          - name: export
            for-each: {in: regions, as: region}
            steps:
              - {name: write, operation: replace, arguments: {target-data-uri: "{{ region }}@db"}}
        """;

    private static TestSite site;
    private static Browser browser;
    private static Http http;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        site = new TestSite(folder).setting("token", TOKEN);
        site.write("inbox/seed.csv", "id\n1\n2\n3\n");
        Stream.of("mend", "drop", "many", "halt", "bulk")
                .forEach(name -> site.deploy(name, PARKS.replace("NAME", name)));
        site.deploy("report", BY_HAND);
        site.deploy("wrong", "# " + TOKEN + "\nsteps:\n  - operation: selct\n");
        SluiceProcess service = site.start("serve");
        browser = Browser.start(folder);
        Pattern listening = Pattern.compile("Listening on http://127\\.0\\.0\\.1:(\\d+)\n");
        http = new Http(Integer.parseInt(await().atMost(Duration.ofMinutes(1))
                .until(() -> listening.matcher(service.err()).results().findFirst(), Optional::isPresent)
                .orElseThrow()
                .group(1)));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> http.get("/health/ready").status() == 200);
        visit("/");
        logIn(TOKEN);
        browser.awaitText("h1", "attention");
    }

    @AfterAll
    static void stop() {
        try (TestSite served = site;
                Browser opened = browser) {
            site = null;
            browser = null;
        }
    }

    @Test
    void theLoginRefusesAWrongTokenAndLeadsOnToThePageThatWasAskedFor() {
        visit("/");
        browser.click("#logout");
        browser.awaitText("h1", "Log in");
        visit("/pipelines/report");
        logIn("wrong");
        browser.awaitText("#refused", "not this service");
        logIn(TOKEN);

        browser.awaitText("h1", "report");
        assertThat(browser.evaluate("document.cookie")).isEmpty();
    }

    @Test
    void theLoginLeadsToNoOtherSiteAndSetsAGuardedCookie() {
        String form = "token=" + TOKEN + "&next=//other.invalid/";
        HttpRequest login = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + http.port() + "/login"))
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build();

        HttpHeaders headers = HttpClient.newHttpClient()
                .sendAsync(login, HttpResponse.BodyHandlers.discarding())
                .join()
                .headers();

        assertThat(headers.firstValue("Location")).hasValue("/");
        assertThat(headers.firstValue("Set-Cookie").orElseThrow())
                .contains("HttpOnly", "SameSite=Lax")
                .doesNotContain(TOKEN);
    }

    @Test
    void pagesNeedTheTokenAndChangesAnOwnOrigin() {
        assertThat(http.get("/parking").status()).isEqualTo(401);
        assertThat(http.get("/api/v1/pipelines").body()).doesNotContain("<html");
        assertThat(http.get("/", BEARER).head()).contains("content-security-policy: default-src 'none'");
        assertThat(http.get("/pipelines/halt/stop", BEARER).status()).isEqualTo(405);
        assertThat(http.send("POST", "/pipelines/halt/stop", BEARER, "Origin: http://other.invalid")
                        .status())
                .isEqualTo(403);
        assertThat(http.get("/parking/first", BEARER).body()).contains("<html", "whole number");
    }

    @Test
    void aBrokenPipelineComesFirstWithItsProblemAtItsLineAndNoSecret() {
        visit("/");
        assertThat(browser.text("tbody th a")).startsWith("wrong");
        visit("/pipelines/wrong");

        assertThat(browser.text("#line-5.marked .remark")).contains("selct");
        assertThat(browser.text("html")).doesNotContain(TOKEN);
    }

    @Test
    void aRefreshBringsNewRunsAndKeepsFocusScrollAndOpenDetails() {
        browser.resize(400);
        visit("/pipelines/report");
        browser.click("#trigger");
        browser.awaitText(".run summary", "completed");
        browser.type(".run summary", ENTER);
        String top = "document.activeElement.getBoundingClientRect().top";
        double before = Double.parseDouble(browser.evaluate(top));

        http.send("POST", "/api/v1/pipelines/report/trigger", BEARER);

        browser.awaitText(".run + .run summary", "completed");
        assertThat(Double.parseDouble(browser.evaluate(top))).isCloseTo(before, within(2.0));
        assertThat(browser.text(".run + .run summary:focus")).contains("completed");
        assertThat(browser.text(".run + .run[open] h3")).contains("export.write");
        assertThat(browser.text(".group .step")).containsPattern("(?s)write.*Records12");
        assertThat(browser.text("figcaption b")).isEqualTo("12");
    }

    @Test
    void aPipelineIsStoppedAndStartedWithoutTheScript() {
        browser.allowScripts(false);
        try {
            visit("/pipelines/halt");
            browser.click("#stop");
            browser.awaitText("#state", "stopped");
            browser.click("#start");
            browser.awaitText("#state", "running");
        } finally {
            browser.allowScripts(true);
        }
    }

    @Test
    void aParkedFileShowsItsBadLineAsTextInItsEncodingAndIsReplayedOnceMended() throws IOException {
        String rows = "id,city\n" + "1,Brno\n".repeat(30) + "2,<b>Łódź</b>,extra\n" + "3,Brno\n".repeat(30);
        site.write("inbox/mend<i>.csv", rows.getBytes(Charset.forName("ISO-8859-2")));
        openParked("mend");

        assertThat(browser.text("h1")).isEqualTo("mend<i>.csv");
        assertThat(browser.text("#line-32.marked code")).isEqualTo("2,<b>Łódź</b>,extra");
        assertThat(browser.text(".line code").lines()).hasSize(12).startsWith("id,city");
        Http.Answer download = http.get(browser.evaluate("location.pathname") + "/download", BEARER);
        assertThat(download.head()).contains("application/octet-stream", "attachment;", "nosniff", "sandbox");
        assertThat(download.body()).contains("id,city\n1,Brno");

        browser.click("#replay");
        browser.awaitText("#notice", "still parked");
        Files.writeString(Path.of(browser.text("#copy")), "id,city\n2,Lodz\n");
        browser.click("#replay");
        browser.awaitText("#notice", "succeeded");
        assertThat(site.sql("select city from mend")).containsExactly("Lodz");
    }

    @Test
    void aDiscardIsConfirmedFirst() {
        site.write("inbox/drop.csv", "a,b\n1,2\n1,2\n1,2,3\n");
        openParked("drop");
        Path copy = Path.of(browser.text("#copy"));

        browser.click("#discard");
        browser.awaitText("h1", "Discard drop.csv?");
        assertThat(copy).exists();
        browser.click("#confirm");

        browser.awaitText("#notice", "discarded");
        assertThat(copy).doesNotExist();
    }

    @Test
    void theParkingIsPagedAndFitsAPhoneInLightAndDark() {
        IntStream.range(0, 52)
                .forEach(n -> site.write("inbox/many" + "x".repeat(80) + n + ".csv", "a,b\n1,2\n1,2\n1,2,3\n"));
        browser.resize(360);
        visit("/parking?pipeline=many");
        browser.awaitText(".filters [aria-current]", "many 52");
        visit("/parking?pipeline=many");
        assertThat(browser.text(".entries a").lines()).hasSize(50);
        browser.click("#older");
        browser.awaitText("#newest", "Newest");
        assertThat(browser.text(".entries a").lines()).hasSize(2);

        String entry = browser.evaluate("document.querySelector('.entries a').pathname");
        for (String path : List.of("/", "/pipelines/report", "/parking", entry)) {
            visit(path);
            assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .as(path)
                    .isEqualTo("true");
        }
        String background = "getComputedStyle(document.body).backgroundColor";
        browser.preferColours("dark");
        String dark = browser.evaluate(background);
        browser.preferColours("light");
        assertThat(browser.evaluate(background)).isNotEqualTo(dark);
    }

    @Test
    void allThatAPipelineParkedIsReplayedAtOnceByKeyboard() {
        site.sql("create table bulk (a text)");
        site.write("inbox/bulk\u202E1.csv", "a,b\n1,2\n");
        site.write("inbox/bulk2.csv", "a,b\n3,4\n");
        visit("/parking?pipeline=bulk");
        browser.awaitText(".filters [aria-current]", "bulk 2");
        assertThat(browser.text(".entries")).contains("bulk\\u202e1.csv").doesNotContain("\u202E");

        browser.type("#replay-all", ENTER);
        browser.awaitText("h1", "still parked");
        visit("/pipelines/bulk");
        browser.awaitText(".run summary", "with errors");
        site.sql("alter table bulk add column b text");
        visit("/parking?pipeline=bulk");
        browser.type("#replay-all", ENTER);

        browser.awaitText("#notice", "Every replay succeeded");
        assertThat(site.sql("select b from bulk order by b")).containsExactly("2", "4");
    }

    @Test
    void aWrongAddressGetsAPageAndTheHeaderIsOneLineOnAPhone() {
        browser.resize(360);
        visit("/pipeline");
        assertThat(browser.text("h1")).isEqualTo("Not here");

        visit("/pipelines/report");
        assertThat(browser.text(".top [aria-current]")).isEqualTo("Pipelines");
        assertThat(browser.evaluate("logout.offsetTop < pause.offsetTop + pause.offsetHeight"))
                .isEqualTo("true");
    }

    private static void openParked(String pipeline) {
        visit("/parking?pipeline=" + pipeline);
        browser.awaitText(".entries a", pipeline);
        browser.click(".entries a");
        browser.awaitText("#reason", "line");
    }

    private static void logIn(String token) {
        browser.type("#token", token + ENTER);
    }

    private static void visit(String path) {
        browser.open("http://127.0.0.1:" + http.port() + path);
    }
}
