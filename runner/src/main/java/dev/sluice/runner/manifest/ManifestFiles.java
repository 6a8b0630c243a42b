package dev.sluice.runner.manifest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which files of a folder are manifests. */
public final class ManifestFiles {
    /** Editors start the names of their drafts and locks with one of these. Their backups have another extension. */
    private static final Pattern NAME = Pattern.compile("[^.#~].*\\.ya?ml", Pattern.CASE_INSENSITIVE);

    private static final Pattern TEST_NAME = Pattern.compile("[^.#~].*\\.test\\.ya?ml", Pattern.CASE_INSENSITIVE);

    private ManifestFiles() {}

    /** Those that lie directly in the folder, or are linked from it, in the order of their names. */
    public static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(ManifestFiles::isNamedAsOne)
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    /** Whether it is {@code NAME.test.yml}. */
    public static boolean isNamedAsTest(Path entry) {
        return TEST_NAME.matcher(String.valueOf(entry.getFileName())).matches();
    }

    /** Goes by the name alone, whatever is or is not behind it. */
    public static boolean isNamedAsOne(Path entry) {
        return NAME.matcher(String.valueOf(entry.getFileName())).matches();
    }
}
