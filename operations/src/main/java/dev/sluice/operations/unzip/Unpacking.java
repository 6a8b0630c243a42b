package dev.sluice.operations.unzip;

import dev.sluice.connections.archive.Archive;
import dev.sluice.connections.archive.Entry;
import dev.sluice.connections.archive.Landing;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.operations.spi.StepContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unpacks one archive in one transaction. A repeat reads it again, writes no target, and finds the same files. */
final class Unpacking {
    private final UnzipStep step;
    private final Resource input;
    private final EntryTargets targets;
    private final StepContext context;
    private final List<Unpacked> files = new ArrayList<>();
    private @Nullable Path copies;
    private int tooShallow;

    /** An entry that was written. */
    record Unpacked(Entry entry, long size, Resource target) {}

    Unpacking(UnzipStep step, Resource input, EntryTargets targets, StepContext context) {
        this.step = step;
        this.input = input;
        this.targets = targets;
        this.context = context;
    }

    List<Unpacked> run() {
        Catalog catalog = context.catalog();
        Archive archive = new Archive(
                input.name(),
                (ByteContent) input.content(),
                catalog.formats().limits(),
                context.scratch(),
                catalog.cancellation());
        FileConnection connection = targets.connection();
        try (FileTransaction transaction = connection.begin(context.write(connection))) {
            Landing landing = new Landing(input.name(), connection, transaction, targets.fixedFolder());
            archive.forEach((entry, bytes) -> take(entry, bytes, landing));
            transaction.commit(files.size());
        }
        if (tooShallow > 0) {
            context.warn("strip-components left out " + tooShallow + " of the files of " + input.name()
                    + ", which lie in fewer folders.");
        } else if (files.isEmpty()) {
            context.warn(input.name() + " has no file"
                    + step.selector().map(glob -> " that matches " + glob).orElse("") + ".");
        }
        return files;
    }

    private void take(Entry whole, Archive.Bytes bytes, Landing landing) throws IOException {
        Optional<List<String>> groups = step.selector().isPresent()
                ? step.selector().get().matchFile(whole.path())
                : Optional.of(List.of(whole.path()));
        if (groups.isEmpty() || !isFile(whole)) {
            return;
        }
        Entry entry = whole.stripped(step.strip()).orElse(null);
        if (entry == null) {
            tooShallow++;
            return;
        }
        String path = targets.pathOf(entry, groups.get());
        ByteContent target = targets.connection().resolve(path);
        long size;
        try (OutputStream out = landing.open(entry, path)) {
            if (step.sendsEntriesOn()) {
                Path copy = keep(bytes);
                size = Files.copy(copy, out);
                target = new UnpackedFile(target, LocalFolder.file(copy), entry.updateTime());
            } else {
                size = bytes.copyTo(out);
            }
        }
        Resource resource = context.catalog().resource(target);
        files.add(
                new Unpacked(entry, size, step.selector().isPresent() ? resource.withGroups(groups.get()) : resource));
    }

    /** A link stands for data, which must not go missing unnoticed. A device holds none. */
    private boolean isFile(Entry entry) {
        if (entry.type() == Entry.Type.LINK) {
            throw new DataException(
                    input.name() + " has the link " + Values.quoted(entry.path())
                            + ", which could lead outside the target. Pack the file itself, or leave it out with entry-selector.");
        }
        if (entry.type() == Entry.Type.SPECIAL) {
            context.warn(
                    Values.quoted(entry.path()) + " in " + input.name() + " is a device or a pipe, and was left out.");
        }
        return entry.type() == Entry.Type.FILE;
    }

    private Path keep(Archive.Bytes bytes) throws IOException {
        if (copies == null) {
            copies = context.scratch().newFolder();
        }
        Path copy = copies.resolve(Integer.toString(files.size()));
        try (OutputStream out = Files.newOutputStream(copy)) {
            bytes.copyTo(out);
        }
        return copy;
    }
}
