package dev.sluice.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script {@code sluice} in a small checkout, with scripts for Maven and Java that note how they were called. */
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            echo built >>"$NOTES"
            echo "Maven's output"
            [ ! -e runner/src/main/broken ] || exit 1
            for argument; do case $argument in -DoutputDirectory=*) mkdir -p "${argument#*=}" ;; esac; done
            mkdir -p runner/target/launcher && : >runner/target/launcher/sluice-runner-0.jar
            """;
    private static final String JAVA = """
            #!/bin/sh
            printf '%s\\n' "pid=$$" "charmap=$(locale charmap)" "$@"
            case "$*" in *" serve") read -r line ;; esac
            """;

    private final Map<String, String> variables = new HashMap<>();

    @TempDir
    Path root;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = root.toRealPath().resolve("my checkout");
        write(checkout.resolve("pom.xml"), "");
        for (String module : List.of("connections", "operations", "runner")) {
            write(checkout.resolve(module + "/pom.xml"), "");
            write(checkout.resolve(module + "/src/main/warm-up/Source.java"), "one");
        }
        for (String script : List.of("sluice", "runner/src/packaging/jvm.sh")) {
            write(checkout.resolve(script), Files.readString(Path.of("..", script)));
        }
        write(root.resolve("tools/bin/mvn"), MAVEN);
        write(root.resolve("tools/bin/java"), JAVA);
        Files.createSymbolicLink(root.resolve("link"), Path.of("my checkout/sluice"));
        variables.put("JAVA_HOME", root.resolve("tools").toString());
        variables.put("PATH", root.resolve("tools/bin") + ":" + System.getenv("PATH"));
        variables.put("NOTES", root.resolve("notes").toString());
    }

    @Test
    void itBecomesTheJvmThroughALinkAndPassesItsArgumentsUntouched() throws IOException {
        Process process = start("data", "print", "* a.csv", "");

        assertThat(output(process))
                .startsWith("pid=" + process.pid(), "charmap=UTF-8")
                .contains("-Dsluice.installation=" + checkout, "-XX:+UseSerialGC")
                .doesNotContain("Maven's output")
                .endsWith("dev.sluice.runner.cli.Main", "data", "print", "* a.csv", "");
    }

    @Test
    void theUsersHeapAndCollectorWin() throws IOException {
        variables.put("SLUICE_JAVA_OPTS", "-Xmx32m  -XX:+UseG1GC");

        assertThat(output(start("check")))
                .contains("-Xmx32m", "-XX:+UseG1GC")
                .noneMatch(option -> option.startsWith("-Xms") || option.contains("Serial"));
    }

    @Test
    void itBuildsOnceForEachStateOfTheSourcesHoweverManyStartAtOnce() throws IOException {
        List.of(start("check"), start("check"), start("check")).forEach(LauncherTest::output);
        write(checkout.resolve("runner/src/main/warm-up/Source.java"), "one");
        write(checkout.resolve("runner/src/test/SourceTest.java"), "");
        output(start("check"));
        assertThat(root.resolve("notes")).content().hasLineCount(1);

        Files.delete(checkout.resolve("operations/src/main/warm-up/Source.java"));
        output(start("check"));
        assertThat(root.resolve("notes")).content().hasLineCount(2);
    }

    @Test
    void aBuildStaysWhileAServiceRunsOnIt() throws IOException {
        Process service = start("serve");
        assertThat(service.inputReader(UTF_8).readLine()).startsWith("pid=");
        assertThat(buildsAfterAChange("two")).isEqualTo(2);

        service.getOutputStream().close();
        service.onExit().join();
        assertThat(buildsAfterAChange("three")).isEqualTo(1);
    }

    @Test
    void aFailedBuildRunsNothing() throws IOException {
        write(checkout.resolve("runner/src/main/broken"), "");

        Process process = start("check").onExit().join();

        assertThat(process.exitValue()).isEqualTo(1);
        assertThat(process.getInputStream()).isEmpty();
        assertThat(process.errorReader(UTF_8).lines()).contains("Maven's output");
    }

    private long buildsAfterAChange(String source) throws IOException {
        write(checkout.resolve("runner/src/main/warm-up/Source.java"), source);
        output(start("check"));
        try (Stream<Path> entries = Files.list(checkout.resolve(".build/launcher"))) {
            return entries.filter(Files::isDirectory).count();
        }
    }

    private Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(root.resolve("link").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.resolve("tools").toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        return builder.start();
    }

    private static List<String> output(Process process) {
        List<String> lines = process.inputReader(UTF_8).lines().toList();
        assertThat(process.onExit().join().exitValue())
                .as(() -> process.errorReader(UTF_8).lines().collect(joining("\n")))
                .isZero();
        return lines;
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
