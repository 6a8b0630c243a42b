package dev.sluice.runner.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.runner.testing.SystemTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Headless Chromium from the PATH, driven over WebDriver on loopback. It downloads nothing, and resolves no name. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    private final ObjectMapper json = new ObjectMapper();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address = "";

    private Browser(Process driver) {
        this.driver = driver;
    }

    static Browser start(Path folder) throws IOException {
        Path chromium = SystemTools.find("chromium", "chromium");
        Path log = folder.resolve("driver.log");
        Browser browser = new Browser(new ProcessBuilder(
                        SystemTools.find("chromedriver", "chromium-driver").toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        try {
            browser.connect(chromium, log, folder.resolve("profile"));
            return browser;
        } catch (RuntimeException failure) {
            browser.endProcesses();
            throw failure;
        }
    }

    void open(String url) {
        post("/url", Map.of("url", url));
    }

    void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    /** Gives the element the focus, and presses the keys. */
    void type(String selector, String keys) {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** The value of a JavaScript expression, as text. */
    String evaluate(String expression) {
        return post("/execute/sync", Map.of("script", "return String(" + expression + ")", "args", List.of()))
                .asText();
    }

    /** The text of all that the selector finds, a line each. */
    String text(String selector) {
        return evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent).join('\\n')");
    }

    void awaitText(String selector, String expected) {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(text(selector)).contains(expected));
    }

    void resize(int width) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 600, "deviceScaleFactor", 1, "mobile", false));
    }

    void allowScripts(boolean allowed) {
        devTools("Emulation.setScriptExecutionDisabled", Map.of("value", !allowed));
    }

    void preferColours(String scheme) {
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    @Override
    public void close() {
        try {
            send(request("").DELETE());
        } finally {
            endProcesses();
        }
    }

    private void connect(Path chromium, Path log, Path profile) {
        String port = await().atMost(PATIENCE)
                .until(() -> STARTED.matcher(Files.readString(log)).results().findFirst(), Optional::isPresent)
                .orElseThrow()
                .group(1);
        List<String> flags = new ArrayList<>(FLAGS);
        flags.add("--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, ?> options = Map.of("goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags));
        address = "http://127.0.0.1:" + port + "/session";
        String session = post("", Map.of("capabilities", Map.of("alwaysMatch", options)))
                .path("sessionId")
                .asText();
        address += "/" + session;
    }

    private void endProcesses() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }

    private void devTools(String command, Map<String, ?> parameters) {
        post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private String element(String selector) {
        JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/" + found.elements().next().asText();
    }

    private JsonNode post(String path, Map<String, ?> body) {
        return send(request(path)
                .POST(HttpRequest.BodyPublishers.ofString(json.valueToTree(body).toString())));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address + path)).timeout(PATIENCE);
    }

    private JsonNode send(HttpRequest.Builder request) {
        HttpResponse<String> answer = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        if (answer.statusCode() != 200) {
            throw new IllegalStateException(answer.body());
        }
        try {
            return json.readTree(answer.body()).path("value");
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }
}
