package dev.sluice.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asks a real bash what it would offer at a Tab. */
class CompletionTest {
    private static final String PRESS_TAB = """
            source ./sluice.bash
            COMP_LINE=$1
            COMP_POINT=${#1}
            read -ra COMP_WORDS <<<"$1"
            [[ $1 == *' ' ]] && COMP_WORDS+=('')
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            registered=$(complete -p sluice)
            registered=${registered#*-F }
            "${registered%% *}"
            printf '%s\\n' "${COMPREPLY[@]}"
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void saveTheScript() {
        try (TestSite site = new TestSite(folder)) {
            site.variable("SLUICE_CONFIG", "missing.yml");
            site.write("sluice.bash", site.sluice("completion").out());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sluice se                                 | serve
            sluice sch                                | schema
            sluice parked re                          | replay
            sluice data up                            | update upsert
            sluice run --results-e                    | --results-exclude
            sluice data upsert --transfer-ups         | --transfer-upsert-type
            sluice data print orders@db --format j    | jsonl
            sluice serve --log-format j               | json
            sluice completion z                       | zsh
            """)
    void bashCompletesCommandsOptionsAndChoices(String typed, String offered) throws IOException, InterruptedException {
        Process bash = new ProcessBuilder("bash", "-c", PRESS_TAB, "bash", typed)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String answer = new String(bash.getInputStream().readAllBytes(), UTF_8);
        assertThat(bash.waitFor()).isZero();
        assertThat(answer.lines()).containsExactlyInAnyOrder(offered.split(" ", -1));
    }

    @Test
    void zshGetsAScriptForItsFunctionPathAndAnotherShellIsRefused(@TempDir Path root) {
        try (TestSite site = new TestSite(root)) {
            assertThat(site.sluice("completion", "zsh").out()).startsWith("#compdef sluice\n");
            TestSite.Result fish = site.sluice("completion", "fish");
            assertThat(fish.exitCode()).isEqualTo(2);
            assertThat(fish.err()).contains("fish").containsIgnoringCase("bash, zsh");
        }
    }
}
