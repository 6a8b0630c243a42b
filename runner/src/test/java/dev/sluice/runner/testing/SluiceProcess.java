package dev.sluice.runner.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The command in a JVM of its own, on this JVM's class path, for tests with signals. */
public final class SluiceProcess {
    private final Process process;
    private final Path out;
    private final Path err;

    private SluiceProcess(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    static SluiceProcess start(
            Path folder,
            Map<String, String> variables,
            List<String> wrapper,
            List<String> arguments,
            boolean closeInput)
            throws IOException {
        Path own = Files.createTempDirectory(folder, ".process");
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + own,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments);
        Path out = own.resolve("out");
        Path err = own.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(variables);
        Process process = builder.start();
        if (closeInput) {
            process.getOutputStream().close();
        }
        return new SluiceProcess(process, out, err);
    }

    public Process process() {
        return process;
    }

    /** Its standard output so far. */
    public String out() {
        return new String(TestSite.io(() -> Files.readAllBytes(out)), UTF_8);
    }

    /** Its standard error so far. */
    public String err() {
        return new String(TestSite.io(() -> Files.readAllBytes(err)), UTF_8);
    }

    /** Waits for it to end, and gives its exit code. */
    public int exitCode() {
        return process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
    }

    /** Sends SIGTERM, and gives its exit code. */
    public int terminate() {
        process.destroy();
        return exitCode();
    }

    /** Sends SIGSTOP. */
    public void pause() {
        signal("STOP");
    }

    public void resume() {
        signal("CONT");
    }

    private void signal(String name) {
        ProcessBuilder kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid());
        assertThat(TestSite.io(kill::start).onExit().join().exitValue()).isZero();
    }

    /** Sends SIGKILL, and waits until it is gone. */
    public void kill() {
        process.destroyForcibly();
        exitCode();
    }
}
