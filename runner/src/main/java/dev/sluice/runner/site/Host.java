package dev.sluice.runner.site;

import dev.sluice.connections.failure.InvalidException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What the process was started with.
 *
 * @param variables its environment
 * @param workingFolder what relative paths on the command line start from; it may itself be relative
 * @param installation the folder of the launcher, if there was one
 */
public record Host(Map<String, String> variables, Path workingFolder, Optional<Path> installation) {

    public static Host current() {
        return new Host(
                System.getenv(),
                Path.of(""),
                Optional.ofNullable(System.getProperty("sluice.installation")).map(Path::of));
    }

    /** A path that the user gave on the command line or in the environment. */
    public Path resolve(String path) {
        try {
            return workingFolder.resolve(path);
        } catch (InvalidPathException refused) {
            throw new InvalidException("\"" + path + "\" is not a path: " + refused.getReason() + ".", refused);
        }
    }

    public Path homeFolder() {
        return folderIn("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    }

    public Path temporaryFolder() {
        return folderIn("TMPDIR").orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** The folder that a variable names, unless it is unset or empty. */
    Optional<Path> folderIn(String variable) {
        return variable(variable).map(this::resolve).map(Path::toAbsolutePath);
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
    }

    /** The environment may hold secrets. */
    @Override
    public String toString() {
        return "Host in " + workingFolder.toAbsolutePath();
    }
}
