package dev.sluice.runner.service.folder;

import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.service.watch.Content;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Checks the manifests of the folder, and tells what they say about each pipeline name. */
final class Definitions {
    private final ManifestReader reader;
    private final SortedMap<Path, Definition> manifests = new TreeMap<>();

    Definitions(ManifestReader reader) {
        this.reader = reader;
    }

    /** Takes note of a file that is new, changed or, with no content, gone. */
    void update(Path file, Optional<Content> content) {
        manifests.remove(file);
        content.ifPresent(present -> check(file, present).ifPresent(definition -> manifests.put(file, definition)));
    }

    /** A manifest can be mended from outside, as when a file that it names arrives after it. */
    void checkBrokenAgain() {
        Map.copyOf(manifests).forEach((file, manifest) -> {
            if (manifest.version().isEmpty()) {
                update(file, Optional.of(manifest.content()));
            }
        });
    }

    Map<String, Definition> byName() {
        Map<String, Path> firstFiles = new HashMap<>();
        Map<String, Definition> definitions = new TreeMap<>();
        manifests.forEach((file, manifest) -> {
            String name = ManifestReader.pipelineName(file);
            Path namesake = firstFiles.putIfAbsent(name, file);
            definitions.put(name, namesake == null ? manifest : clash(name, manifest, namesake));
        });
        return definitions;
    }

    private static Definition clash(String name, Definition second, Path namesake) {
        return Definition.broken(
                second.file(),
                second.content(),
                namesake.getFileName() + " also gives the pipeline name \"" + name + "\". Rename one.");
    }

    /** Empty for a manifest of another kind. */
    private Optional<Definition> check(Path file, Content content) {
        if (content instanceof Content.Failure failure) {
            return Optional.of(Definition.broken(file, content, failure.reason()));
        }
        Content.Bytes bytes = (Content.Bytes) content;
        try {
            Checked checked = reader.read(file, bytes.array());
            Optional<Version> version = checked.pipeline().map(pipeline -> new Version(bytes.digest(), pipeline));
            return checked.otherKind()
                    ? Optional.empty()
                    : Optional.of(new Definition(file, content, version, checked.problems()));
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            // A fault in one operation, perhaps a plugin's, must not keep the other files from being read.
            return Optional.of(
                    Definition.broken(file, content, "Sluice failed while it checked this file: " + fault + "."));
        }
    }
}
