package dev.sluice.runner.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need. */
public final class SystemTools {

    private SystemTools() {}

    /** Where it is missing the test is skipped, or fails if {@code CI} is set. */
    public static Path find(String program, String debianPackage) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        String missing = program + " is not on the PATH. Install the package " + debianPackage + ".";
        Assumptions.assumeTrue(found.isPresent() || System.getenv("CI") != null, missing);
        return found.orElseThrow(() -> new IllegalStateException(missing));
    }
}
