package dev.sluice.connections.archive;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.disk.Faults;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.DataUri;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes one file out of an archive.
 *
 * @param into where the file is left, under its path in the archive
 */
public record EntryExtraction(String archiveName, ByteContent archive, String entryPath, Optional<FileConnection> into)
        implements Program.OfBytes {
    public static final Argument<Optional<String>> ENTRY_PATH = Argument.of(
                    "entry-path",
                    ValueTypes.TEXT.map(Entry::normalise),
                    "For a manifest of the kind `archive-entry`: the path of the file within the archive.")
            .optional();

    private static final int PATHS_SHOWN = 5;

    public String entryName() {
        return Root.nameOf(entryPath);
    }

    @Override
    public MediaType mediaType(Arguments attributes, Formats formats) {
        return formats.mediaTypeOf(entryName());
    }

    @Override
    public Program.Result run(Launch launch) {
        return new Program.Result(extract(launch));
    }

    private Path extract(Launch launch) {
        Path copy = launch.scratch().newFolder().resolve("entry");
        Entry entry = extract(launch, copy);
        into.ifPresent(connection -> leave(entry, copy, connection, launch.cancellation()));
        return copy;
    }

    private Entry extract(Launch launch, Path copy) {
        List<Entry> found = new ArrayList<>();
        List<String> others = new ArrayList<>();
        Limits limits = launch.surroundings().formats().limits();
        new Archive(archiveName, archive, limits, launch.scratch(), launch.cancellation()).forEach((entry, bytes) -> {
            if (entry.type() == Entry.Type.FILE && entry.path().equals(entryPath)) {
                found.add(entry);
                try (OutputStream out = Files.newOutputStream(copy)) {
                    bytes.copyTo(out);
                }
            } else if (entry.type() == Entry.Type.FILE && others.size() < PATHS_SHOWN) {
                others.add(Values.quoted(entry.path()));
            }
        });
        if (found.size() > 1) {
            throw new DataException(
                    archiveName + " has " + Values.quoted(entryPath) + " more than once. Pack it again with one.");
        }
        if (found.isEmpty()) {
            throw new DataException(archiveName + " has no file " + Values.quoted(entryPath) + ". Correct entry-path."
                    + (others.isEmpty() ? "" : " Its first files are " + String.join(", ", others) + "."));
        }
        return found.get(0);
    }

    private void leave(Entry entry, Path copy, FileConnection connection, Cancellation cancellation) {
        try (FileTransaction transaction = connection.begin(new WriteContext(Optional.empty(), cancellation))) {
            try (OutputStream out = new Landing(archiveName, connection, transaction, "").open(entry, entryPath)) {
                Files.copy(copy, out);
            }
            transaction.commit(1);
        } catch (IOException failure) {
            throw Faults.writing(new DataUri(entryPath, connection.name()), failure);
        }
    }
}
