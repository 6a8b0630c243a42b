package dev.sluice.connections.testing;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.system.file.disk.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder of the local disk, as it is or as a server's storage. */
public class FolderPlace implements TestPlace {
    private final Path folder;

    public FolderPlace(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path folder() {
        return folder;
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("uri", folder.toString());
    }

    @Override
    public void put(String path, byte[] bytes) {
        try {
            Files.createDirectories(requireNonNull(file(path).getParent()));
            Files.write(file(path), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public byte[] bytes(String path) {
        try {
            return Files.readAllBytes(file(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void delete(String path) {
        try {
            Files.delete(file(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<String> paths() {
        int start = FileNames.textOf(folder).length() + 1;
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> FileNames.textOf(file).substring(start))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        TestFolders.delete(folder);
    }

    private Path file(String path) {
        return folder.resolve(FileNames.pathOf(path));
    }
}
