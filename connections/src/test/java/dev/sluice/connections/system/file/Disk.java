package dev.sluice.connections.system.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.disk.Root;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts files in a test's folder, and tells what is there. */
public final class Disk {

    private Disk() {}

    public static Path put(Path folder, String path, String text) {
        try {
            Path file = folder.resolve(path);
            Files.createDirectories(requireNonNull(file.getParent()));
            return Files.writeString(file, text);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Every file below the folder, hidden ones too, with its text. */
    public static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        return contents;
    }

    public static String read(Content content) throws IOException {
        try (InputStream in = ((ByteContent) content).open(new Cancellation())) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    public static void write(
            FileTransaction transaction, String path, FileTransaction.Placement placement, String text) {
        try (OutputStream out = transaction.write(path, placement)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** How many files below the folder this process has open. */
    public static long openFilesIn(Path folder) throws IOException {
        Path real = folder.toRealPath();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            return descriptors
                    .filter(descriptor -> Root.real(descriptor).startsWith(real))
                    .count();
        }
    }

    /** A JVM that runs this class's {@code main}. */
    public static List<String> java(Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return command;
    }
}
