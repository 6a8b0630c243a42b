package dev.sluice.runner.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.runner.testing.Http;
import dev.sluice.runner.testing.SluiceProcess;
import dev.sluice.runner.testing.SystemTools;
import dev.sluice.runner.testing.TestSite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The alert rules and the dashboard in {@code config/}. */
class MonitoringFilesTest {
    private static final Path PROMETHEUS = Path.of("../config/prometheus");
    private static final Path DASHBOARD = Path.of("../config/grafana/dashboard.json");
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Pattern LISTENING = Pattern.compile("Listening on http://127\\.0\\.0\\.1:(\\d+)\n");
    private static final Pattern SHOWN_LABEL = Pattern.compile("(?:\\$labels\\.|\\{\\{)(\\w+)");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.*), (\\w+)\\)");

    private static MetricsPage page;

    @BeforeAll
    static void scrapeARunningService(@TempDir Path root) {
        try (TestSite site = new TestSite(root)) {
            site.deploy("load", "steps: [{op: select, args: {data-selector: '*@inbox', processing-type: stream}}]");
            SluiceProcess serve = site.start("serve");
            Matcher listening = await().atMost(PATIENCE).until(() -> LISTENING.matcher(serve.err()), Matcher::find);
            Http http = new Http(Integer.parseInt(listening.group(1)));
            await().atMost(PATIENCE).until(() -> http.get("/health/ready").status() == 200);
            page = new MetricsPage(http.get("/metrics").body());
        }
    }

    @Test
    void theRulesPassTheirTestAndTheScrapeConfigurationIsValid() throws IOException, InterruptedException {
        promtool("test", "rules", "alerts-test.yml");
        promtool("check", "config", "prometheus.yml");
    }

    @Test
    void eachRuleIsTestedAndDescribed() throws IOException {
        List<String> names = rules().findValuesAsText("alert");
        assertThat(Files.readString(PROMETHEUS.resolve("alerts-test.yml"))).contains(names);
        assertThat(Files.readString(Path.of("../docs/metrics.md"))).contains(names);
    }

    @Test
    void theRulesNameOnlyWhatTheServiceGives() throws IOException {
        assertThat(rules().findParents("expr")).isNotEmpty().allSatisfy(rule -> assertGiven(rule, "annotations"));
    }

    @Test
    void theDashboardNamesOnlyWhatTheServiceGives() throws IOException {
        assertThat(dashboard().findParents("expr"))
                .isNotEmpty()
                .allSatisfy(query -> assertGiven(query, "legendFormat"));
        assertThat(dashboard().path("templating").findValuesAsText("query"))
                .map(LABEL_VALUES::matcher)
                .filteredOn(Matcher::matches)
                .isNotEmpty()
                .allSatisfy(variable -> assertThat(page.lacks(variable.group(1), List.of(variable.group(2))))
                        .isEmpty());
    }

    @Test
    void theDashboardsQueriesParse(@TempDir Path folder) throws IOException, InterruptedException {
        List<Map<String, String>> queries = dashboard().findValuesAsText("expr").stream()
                .map(query -> Map.of("record", "query", "expr", query.replaceAll("\\$__\\w+", "5m")))
                .toList();
        File asRules = folder.resolve("queries.json").toFile();
        new ObjectMapper().writeValue(asRules, Map.of("groups", List.of(Map.of("name", "all", "rules", queries))));
        promtool("check", "rules", "--lint=none", asRules.toString());
    }

    @Test
    void aWrongNameWouldBeNoticed() {
        String query =
                "sum by (stage) (sluice_pipeline_state{state=~\"idle|broken\", step=\"a\"}) + rate(sluice_x[5m])";
        assertThat(page.lacks(query, List.of("pipeline", "host")))
                .containsExactly("state=~\"idle|broken\"", "step=\"a\"", "sluice_x", "stage", "host");
    }

    private static void assertGiven(JsonNode query, String shownIn) {
        List<String> shown = SHOWN_LABEL
                .matcher(query.path(shownIn).toString())
                .results()
                .map(label -> label.group(1))
                .toList();
        assertThat(page.lacks(query.path("expr").asText(), shown)).isEmpty();
    }

    private static JsonNode rules() throws IOException {
        String yaml = Files.readString(PROMETHEUS.resolve("alerts.yml"));
        return new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    private static JsonNode dashboard() throws IOException {
        return new ObjectMapper().readTree(DASHBOARD.toFile());
    }

    private static void promtool(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(SystemTools.find("promtool", "prometheus").toString()));
        command.addAll(List.of(arguments));
        Process promtool = new ProcessBuilder(command)
                .directory(PROMETHEUS.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(promtool.getInputStream().readAllBytes(), UTF_8);
        assertThat(promtool.waitFor()).as(said).isZero();
    }
}
