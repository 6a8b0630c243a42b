package dev.sluice.runner.cli.init;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.Limits;
import dev.sluice.operations.spi.Operations;
import dev.sluice.runner.schema.PipelineSchema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The files of a new site. All but the schema are resources beside this class, under their paths in the site. */
final class Starter {
    private static final String SCHEMA = "pipelines/pipeline.schema.json";

    /** Each file's path, and what it is for. */
    record Part(String path, String purpose) {
        byte[] content() throws IOException {
            if (path.equals(SCHEMA)) {
                return schema();
            }
            // Build tools leave files with a leading dot out of a jar.
            try (InputStream in = requireNonNull(Starter.class.getResourceAsStream(path.replace("/.", "/")))) {
                return in.readAllBytes();
            }
        }
    }

    static final List<Part> PARTS = List.of(
            new Part("config/sluice.yml", "the connections inbox and db, and where the service listens"),
            new Part("pipelines/orders.yml", "loads each CSV file of the inbox into the table orders"),
            new Part("pipelines/orders.test.yml", "its test"),
            new Part(SCHEMA, "lets an editor complete and check pipelines"),
            new Part("pipelines/samples/orders.csv", "a file to drop"),
            new Part("pipelines/samples/broken.csv", "one that will be parked"),
            new Part("var/.gitignore", "keeps the data out of version control"));

    private static final String DATA = "var";
    private static final String INBOX = DATA + "/inbox";

    private final Path folder;

    Starter(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
    }

    /** Writes all or nothing. */
    void write() {
        Deque<Path> made = new ArrayDeque<>();
        try {
            requireRoom();
            makeFolder(folder.resolve(INBOX), made);
            for (Part part : PARTS) {
                Path file = folder.resolve(part.path());
                makeFolder(requireNonNull(file.getParent()), made);
                made.push(Files.createFile(file));
                Files.write(file, part.content());
            }
        } catch (IOException failure) {
            // What stayed would be in the way of the next try.
            made.forEach(path -> path.toFile().delete());
            throw new UnavailableException(
                    "The site cannot be written: " + explain(failure) + ". Name a folder that you can write to.",
                    failure);
        }
    }

    /** An example must not come to run in somebody's site, take the files of their inbox, or hide theirs from git. */
    private void requireRoom() throws IOException {
        List<String> taken = new ArrayList<>(PARTS.stream()
                .map(Part::path)
                .filter(path -> Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS))
                .toList());
        if (taken.isEmpty() && holdsAnything(folder.resolve(DATA))) {
            taken.add("a folder " + DATA + " that is not empty");
        }
        if (!taken.isEmpty()) {
            throw new InvalidException(folder + " already has " + String.join(", ", taken)
                    + ". Nothing was written. Name another folder, as in: sluice init my-site");
        }
    }

    private static boolean holdsAnything(Path place) throws IOException {
        if (!Files.isDirectory(place)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(place)) {
            return entries.findAny().isPresent();
        }
    }

    private static void makeFolder(Path place, Deque<Path> made) throws IOException {
        if (!Files.isDirectory(place)) {
            makeFolder(requireNonNull(place.getParent()), made);
            made.push(Files.createDirectory(place));
        }
    }

    /** A new site has no plugins, and no other site's configuration is read for it. */
    private static byte[] schema() {
        ClassLoader builtIn = requireNonNull(Starter.class.getClassLoader());
        ArgumentSpec attributes = Formats.load(builtIn, Limits.DEFAULT).attributes();
        return (PipelineSchema.of(Operations.load(builtIn), attributes).toPrettyString() + "\n").getBytes(UTF_8);
    }

    private static String explain(IOException failure) {
        if (failure instanceof AccessDeniedException denied) {
            return "there is no permission for " + denied.getFile();
        } else if (failure instanceof FileAlreadyExistsException file) {
            return "the file " + file.getFile() + " is in the way";
        }
        return String.valueOf(failure.getMessage());
    }
}
