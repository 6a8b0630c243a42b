package dev.sluice.runner.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.SystemTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;

/** A folder that stands for a server: a user who is not root, a home, and on the PATH only Java and the basic tools. */
final class Server implements AutoCloseable {
    private static final List<String> BASIC_TOOLS = List.of(
            "chmod",
            "cksum",
            "cp",
            "dirname",
            "env",
            "find",
            "grep",
            "id",
            "locale",
            "mkdir",
            "mv",
            "readlink",
            "rm",
            "sort",
            "stat");

    private static final Map<String, String> DEBIAN_PACKAGES = Map.of(
            "dpkg-deb",
            "dpkg",
            "find",
            "findutils",
            "grep",
            "grep",
            "locale",
            "libc-bin",
            "setpriv",
            "util-linux",
            "tar",
            "tar");

    private final Path root;
    private final Map<String, String> variables = new HashMap<>();
    private final List<Process> started = new ArrayList<>();
    private final boolean testIsRoot;

    Server(Path folder) throws IOException {
        root = folder.toRealPath();
        testIsRoot = Files.getAttribute(root, "unix:uid").equals(0);
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path tools = Files.createDirectory(root.resolve("tools"));
        for (String name : BASIC_TOOLS) {
            Files.createSymbolicLink(tools.resolve(name), tool(name));
        }
        if (testIsRoot) {
            Files.createSymbolicLink(tools.resolve("setpriv"), tool("setpriv"));
        }
        Files.createSymbolicLink(tools.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java"));
        variables.put("PATH", tools.toString());
        variables.put("HOME", userFolder("home").toString());
        // No command here lives long enough to repay the optimising compiler.
        variables.put("SLUICE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** A command that was started, with its standard output and error in one file. */
    record Command(Process process, Path log) {
        String output() {
            return Assertions.contentOf(log.toFile(), UTF_8);
        }

        /** Waits for it to exit with 0, and gives its output. */
        String success() {
            int exitCode =
                    process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
            assertThat(exitCode).as(this::output).isZero();
            return output();
        }
    }

    Path path(String name) {
        return root.resolve(name);
    }

    void variable(String name, String value) {
        variables.put(name, value);
    }

    /** Makes a folder that belongs to the user. */
    Path userFolder(String name) throws IOException {
        Path folder = Files.createDirectories(path(name));
        if (testIsRoot) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        return folder;
    }

    Command asUser(String... command) throws IOException {
        List<String> line = new ArrayList<>();
        if (testIsRoot) {
            line.addAll(List.of(tool("setpriv").toString(), "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        line.addAll(List.of(command));
        return asAdministrator(line.toArray(String[]::new));
    }

    /** As root where the test is root. */
    Command asAdministrator(String... command) throws IOException {
        Path log = path("command-" + started.size() + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(path("home").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        Process process = builder.start();
        started.add(process);
        return new Command(process, log);
    }

    /** Runs a tool of the test's own machine, to its end. */
    void prepare(String name, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                tool("env").toString(),
                "PATH=" + System.getenv("PATH"),
                tool(name).toString()));
        line.addAll(List.of(arguments));
        asAdministrator(line.toArray(String[]::new)).success();
    }

    static Path tool(String name) {
        return SystemTools.find(name, DEBIAN_PACKAGES.getOrDefault(name, "coreutils"));
    }

    @Override
    public void close() throws IOException {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        // JUnit warns of each link that leads out of a temporary folder.
        try (Stream<Path> links = Files.list(path("tools"))) {
            for (Path link : links.toList()) {
                Files.delete(link);
            }
        }
    }
}
