package dev.sluice.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.site.Host;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void theConfigurationRaisesTheLimitsOnFilesAndManifests() throws IOException {
        Files.writeString(folder.resolve("deep.json"), "[".repeat(300) + "]".repeat(300));
        Files.writeString(
                folder.resolve("long.yml"),
                "# A remark.\n".repeat(400_000)
                        + "kind: pipeline\nspec: {steps: [{operation: select, arguments: {data-selector: deep.json}}]}\n");

        assertThat(errors("{}", "data", "print", "deep.json")).contains("limits.depth");
        assertThat(errors("{depth: 300}", "data", "print", "deep.json")).isEmpty();
        assertThat(errors("{}", "run", "long.yml")).contains("limits.manifest-size");
        assertThat(errors("{manifest-size: 5MB}", "run", "long.yml")).isEmpty();
        assertThat(errors("{manifest-size: 5MB, manifest-depth: 2}", "run", "long.yml"))
                .contains("limits.manifest-depth");
    }

    @Test
    void theRenderedSizeBoundsEachDocumentAndReport() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "word\n" + "abcdef\n".repeat(10));
        Files.writeString(folder.resolve("one.txt"), "$word");
        Files.writeString(folder.resolve("tree.json"), "[$word]");
        Files.writeString(
                folder.resolve("report.yml"),
                "kind: pipeline\nspec: {steps: [{op: render, args: {template-glob: one.txt, output: r.txt}}]}\n");

        assertThat(errors(
                        "{rendered-size: 6B}",
                        "data",
                        "template",
                        "--template-selectors",
                        "one.txt",
                        "a.csv",
                        "all.txt"))
                .isEmpty();
        assertThat(errors(
                        "{rendered-size: 5B}",
                        "data",
                        "template",
                        "--template-selectors",
                        "one.txt",
                        "a.csv",
                        "all.txt"))
                .contains("a.csv, line 2", "limits.rendered-size");
        assertThat(errors(
                        "{rendered-size: 20B}",
                        "data",
                        "template",
                        "--template-selectors",
                        "tree.json",
                        "a.csv",
                        "all.json"))
                .contains("a.csv, line 4", "limits.rendered-size");
        assertThat(errors("{rendered-size: 4B}", "run", "report.yml")).contains("limits.rendered-size");
    }

    /** What a command says if it fails. */
    private String errors(String limits, String... command) throws IOException {
        Path configuration = Files.writeString(
                folder.resolve("sluice.yml"), "kind: sluice\nspec:\n  data-home: home\n  limits: " + limits);
        List<String> arguments = Stream.concat(Stream.of("--config", configuration.toString()), Stream.of(command))
                .toList();
        StringWriter said = new StringWriter();
        int exitCode = Main.run(
                arguments, new Host(Map.of(), folder, Optional.empty()), new PrintWriter(said), new PrintWriter(said));
        return exitCode == 0 ? "" : said.toString();
    }
}
