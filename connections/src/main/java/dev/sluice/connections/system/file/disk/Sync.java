package dev.sluice.connections.system.file.disk;

import dev.sluice.connections.thread.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Makes files and folders durable. */
public final class Sync {

    /** A file system folds syncs that wait at the same time into one flush of its journal. */
    private static final int AT_ONCE = 16;

    private Sync() {}

    public static void all(Collection<Path> paths) throws IOException {
        if (paths.size() < AT_ONCE) {
            for (Path path : paths) {
                one(path);
            }
            return;
        }
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, Threads.named("sluice-sync"));
        try {
            Threads.awaitAll(paths.stream()
                    .map(path -> CompletableFuture.runAsync(() -> unchecked(path), threads))
                    .toList());
        } catch (UncheckedIOException fault) {
            throw fault.getCause();
        } finally {
            threads.shutdown();
        }
    }

    /** Syncs the folders that hold these files, each once. */
    public static void foldersOf(Collection<Path> files) throws IOException {
        all(files.stream().map(Path::getParent).distinct().toList());
    }

    private static void one(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        } catch (AccessDeniedException unreadable) {
            // A drop box or a parked file may be closed to reading, and then there is no handle to sync through.
        } catch (IOException fault) {
            // So say the network file systems that cannot sync a folder.
            if (!"Invalid argument".equals(fault.getMessage()) || !Files.isDirectory(path)) {
                throw fault;
            }
        }
    }

    private static void unchecked(Path path) {
        try {
            one(path);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
