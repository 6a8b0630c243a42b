package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.manifest.ManifestFiles;
import dev.sluice.runner.manifest.Unreadable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds test files. */
public final class TestFiles {
    private TestFiles() {}

    /** Those in the folder and in its subfolders, other than hidden ones, in the order of their paths. */
    public static List<Path> below(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> found = new ArrayList<>();
            for (Path entry : entries.sorted().toList()) {
                if (ManifestFiles.isNamedAsTest(entry) && Files.isRegularFile(entry)) {
                    found.add(entry);
                } else if (isWorthALook(entry)) {
                    found.addAll(below(entry));
                }
            }
            return found;
        } catch (IOException failure) {
            throw new InvalidException(folder + ": " + Unreadable.explain(failure), failure);
        }
    }

    private static boolean isWorthALook(Path entry) {
        return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(entry)
                && !String.valueOf(entry.getFileName()).startsWith(".");
    }
}
