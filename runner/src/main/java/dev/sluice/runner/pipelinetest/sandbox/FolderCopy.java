package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.file.disk.Root;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.stream.Collectors;

/** Copies a pipeline's folder, so that a run finds its templates and queries and cannot change them. */
final class FolderCopy extends SimpleFileVisitor<Path> {
    private static final int MOST_FILES = 10_000;
    private static final long MOST_MEGABYTES = 500;

    private final Path from;
    private final Path to;
    private final Set<Path> leftOut;
    private int files;
    private long bytes;

    private FolderCopy(Path from, Path to, Set<Path> leftOut) {
        this.from = from;
        this.to = to;
        this.leftOut = leftOut.stream().map(Root::real).collect(Collectors.toSet());
    }

    /** Without hidden subfolders and those that are left out. A link becomes what it leads to. */
    static void copy(Path from, Path to, Set<Path> leftOut) throws IOException {
        Files.walkFileTree(
                from, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new FolderCopy(from, to, leftOut));
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
        boolean unwanted = String.valueOf(folder.getFileName()).startsWith(".") || leftOut.contains(Root.real(folder));
        if (unwanted && !folder.equals(from)) {
            return FileVisitResult.SKIP_SUBTREE;
        }
        Files.createDirectories(to.resolve(from.relativize(folder)));
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
        if (attributes.isRegularFile() && Files.isReadable(file)) {
            count(attributes.size());
            Files.copy(file, to.resolve(from.relativize(file)));
        }
        return FileVisitResult.CONTINUE;
    }

    /** What cannot be read here, the pipeline could not read either. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        return FileVisitResult.CONTINUE;
    }

    private void count(long size) {
        files++;
        bytes += size;
        if (files > MOST_FILES || bytes > MOST_MEGABYTES * 1_000_000) {
            throw new InvalidException(
                    "A test works on a copy of its pipeline's folder, and " + from + " holds more than " + MOST_FILES
                            + " files or " + MOST_MEGABYTES + " MB. Give the pipelines a folder of their own.");
        }
    }
}
