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
