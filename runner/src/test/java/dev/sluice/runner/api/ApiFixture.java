package dev.sluice.runner.api;

import dev.sluice.runner.testing.TestSite;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A Sluice with no configuration file, on the folders of a {@link TestSite}. */
abstract class ApiFixture {
    final StringWriter printed = new StringWriter();
    final Ear ear = new Ear();
    TestSite site;
    private final List<Sluice> opened = new ArrayList<>();

    @BeforeEach
    void makeSite(@TempDir Path folder) {
        site = new TestSite(folder);
    }

    @AfterEach
    void closeAll() {
        opened.forEach(Sluice::close);
        site.close();
    }

    SluiceBuilder builder() {
        return Sluice.builder()
                .dataHome(site.path("home"))
                .connection("inbox", site.path("inbox"))
                .connection("out", site.path("out"))
                .output(printed);
    }

    Sluice open(SluiceBuilder builder) {
        Sluice sluice = builder.open();
        opened.add(sluice);
        return sluice;
    }

    static PipelineDraft draft(StepDraft... steps) {
        PipelineBuilder builder = PipelineDraft.builder("job");
        Stream.of(steps).forEach(builder::step);
        return builder.build();
    }

    static StepDraft select(String selector) {
        return StepDraft.of("select").argument("data-selector", selector);
    }

    static StepDraft stream(String selector) {
        return select(selector)
                .argument("processing-type", "stream")
                .argument("stable-for", Duration.ZERO)
                .argument("on-success", "drop");
    }

    static StepDraft say(String message) {
        return StepDraft.of("notify").argument("message", message);
    }

    static StepDraft echo(String text) {
        return StepDraft.of("condition")
                .argument("branches", List.of(Map.of("name", "always", "if", "true", "then", text)));
    }
}
