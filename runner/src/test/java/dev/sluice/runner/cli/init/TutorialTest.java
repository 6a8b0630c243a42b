package dev.sluice.runner.cli.init;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.cli.Main;
import dev.sluice.runner.site.Host;
import dev.sluice.runner.testing.SystemTools;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the commands of docs/tutorial.md, and holds what they print against what the page shows. */
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("```console\n(.*?)```", Pattern.DOTALL);
    private static final Pattern EXCHANGE = Pattern.compile(
            "\\$ ([^\n]*<<'END'\n.*?\nEND|[^\n]*)\n(.*?)(?=^\\$ |\\z)", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern LISTENING = Pattern.compile("Listening on http://(\\S+)");

    /** These only look, so they are repeated until the service has caught up, as a reader would. */
    private static final Pattern ONLY_LOOKS =
            Pattern.compile("(sluice (status|data print|parked show)|ls|curl|cat [^>]).*");

    @TempDir
    Path root;

    private Path folder = Path.of("");
    private Optional<Process> service = Optional.empty();

    @AfterEach
    void endTheService() {
        service.ifPresent(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void eachCommandPrintsWhatThePageShows() throws Exception {
        SystemTools.find("curl", "curl");
        folder = root;
        installLauncher();
        String page = Files.readString(Path.of("../docs/tutorial.md"));
        String typed =
                BLOCK.matcher(page).results().map(block -> block.group(1)).collect(joining());
        Matcher exchange = EXCHANGE.matcher(typed);
        int commands = 0;
        for (; exchange.find(); commands++) {
            type(exchange.group(1), patternOf(exchange.group(2)));
        }
        assertThat(commands)
                .isEqualTo(page.lines().filter(line -> line.startsWith("$ ")).count());
        assertThat(service.orElseThrow().exitValue()).isZero();
    }

    private void type(String command, Pattern shown) throws Exception {
        if (command.startsWith("cd ")) {
            folder = folder.resolve(command.substring("cd ".length()));
        } else if (command.endsWith(" &")) {
            service = Optional.of(shell("exec " + command.replace(" &", "")).start());
            await().atMost(Duration.ofMinutes(1)).until(() -> address().isPresent());
        } else if (command.equals("kill $!")) {
            service.orElseThrow().destroy();
            assertThat(service.orElseThrow().waitFor(1, TimeUnit.MINUTES)).isTrue();
        } else if (ONLY_LOOKS.matcher(command).matches()) {
            await().atMost(Duration.ofMinutes(1))
                    .pollInSameThread()
                    .untilAsserted(
                            () -> assertThat(printedBy(command)).as(command).matches(shown));
        } else {
            assertThat(printedBy(command)).as(command).matches(shown);
        }
    }

    /** A plain call of Sluice runs in this JVM, which spares the start of another. */
    private String printedBy(String command) throws IOException {
        if (command.matches("sluice [\\w @./-]+")) {
            StringWriter printed = new StringWriter();
            List<String> words = List.of(command.split(" ", -1));
            Host host = new Host(Map.of(), folder, Optional.empty());
            Main.run(
                    words.subList(1, words.size()),
                    host,
                    new PrintWriter(printed, true),
                    new PrintWriter(printed, true));
            // A process would name these paths from its working folder.
            return printed.toString()
                    .replace(folder + "/pipelines/", "pipelines/")
                    .strip();
        }
        String onItsPort = command.contains("127.0.0.1:8710")
                ? command.replace("127.0.0.1:8710", address().orElseThrow())
                : command;
        return new String(shell(onItsPort).start().getInputStream().readAllBytes(), UTF_8).strip();
    }

    private ProcessBuilder shell(String command) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        Map<String, String> variables = builder.environment();
        variables.remove("SLUICE_CONFIG");
        variables.put("SLUICE_LISTEN", "127.0.0.1:0");
        variables.put("no_proxy", "127.0.0.1");
        variables.put("CLASSPATH", System.getProperty("java.class.path"));
        variables.put("PATH", root.resolve("bin") + ":" + variables.get("PATH"));
        return builder;
    }

    private Optional<String> address() throws IOException {
        Path log = folder.resolve("var/log");
        String text = Files.exists(log) ? Files.readString(log) : "";
        return LISTENING.matcher(text).results().map(found -> found.group(1)).findFirst();
    }

    private void installLauncher() throws IOException {
        Path launcher = Files.createDirectory(root.resolve("bin")).resolve("sluice");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Files.writeString(
                launcher,
                "#!/bin/sh\nexec '%s' -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djava.io.tmpdir='%s' %s \"$@\"\n"
                        .formatted(java, root, Main.class.getName()));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    /** An ellipsis stands for any part of a line, and on a line of its own for any lines. */
    private static Pattern patternOf(String shown) {
        String lines = shown.lines()
                .map(line -> line.equals("…")
                        ? "(?s:.*)"
                        : Stream.of(line.split("…", -1)).map(Pattern::quote).collect(joining(".*", "^", "$\n?")))
                .collect(joining());
        return Pattern.compile(lines, Pattern.MULTILINE);
    }
}
