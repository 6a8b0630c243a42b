package dev.sluice.operations.analysis;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.csv.plain.PlainCsv;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.TableValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A resource's rows as they were at one moment, whatever becomes of it later. A file is copied as bytes, which costs
 * far less than parsing it, and anything else is spooled.
 */
public final class Snapshot implements RowContent {
    /** The JDK copies streams in blocks of 8 KB, which takes twice as long. */
    private static final int COPY_BLOCK = 128 * 1024;

    private final String name;
    private final Resource copy;
    private final Profile profile;

    private final Optional<PlainFile> plainFile;

    /** Where a {@link PlainCsv} lies, which any reader of CSV may be given. */
    public record PlainFile(Path path, char delimiter, boolean divisible) {}

    private Snapshot(String name, Resource copy, Profile profile, Optional<PlainFile> plainFile) {
        this.name = name;
        this.copy = copy;
        this.profile = profile;
        this.plainFile = plainFile;
    }

    /** Reads the source once. The copy is known as {@code name@memory}, and lasts as long as the scratch room. */
    public static Snapshot take(String name, Resource source, RunContext context) {
        return of(
                name,
                source.isFile()
                        ? copyBytes(source, context.scratch())
                        : Spools.copy(name, source, UnaryOperator.identity(), context));
    }

    /** Does without a copy, for a short use of a local file. What was read counts only if it has not {@link #hasChanged}. */
    public static Snapshot inPlace(Resource file) {
        return of(file.logicalName(), file.withContent(file.content().pinned()));
    }

    private static Snapshot of(String name, Resource copy) {
        Optional<PlainCsv> plain = copy.isFile() && copy.definition().columns().isEmpty()
                ? PlainCsv.examine(copy.format(), copy.asSource())
                : Optional.empty();
        return new Snapshot(
                name,
                copy,
                plain.map(Profile::of).orElseGet(() -> Profile.of(List.of(copy))),
                plain.map(
                        csv -> new PlainFile(((OnDisk) copy.content()).location(), csv.delimiter(), csv.divisible())));
    }

    public Optional<PlainFile> plainFile() {
        return plainFile;
    }

    public Profile profile() {
        return profile;
    }

    /** For the store. */
    public TableValue asTable(Catalog catalog) {
        return new TableValue(catalog.resource(this), profile.schema(), profile.rows());
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        return copy.openRows(options);
    }

    @Override
    public long count(Cancellation cancellation) {
        return profile.rows();
    }

    @Override
    public DataUri uri() {
        return new DataUri(name, Catalog.MEMORY);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String parent() {
        return "";
    }

    @Override
    public String absolutePath() {
        return Catalog.MEMORY + ":" + name;
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public boolean hasChanged() {
        return copy.content().hasChanged();
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    private static Resource copyBytes(Resource source, Scratch scratch) {
        Resource pinned = source.withContent(source.content().pinned());
        Path folder = scratch.newFolder();
        try (InputStream bytes = pinned.openBytes();
                OutputStream copy = Files.newOutputStream(folder.resolve("copy"))) {
            byte[] block = new byte[COPY_BLOCK];
            for (int size = bytes.read(block); size >= 0; size = bytes.read(block)) {
                copy.write(block, 0, size);
            }
        } catch (IOException failure) {
            throw new UnavailableException(
                    source + " cannot be copied to " + folder + ": " + failure.getMessage()
                            + ". See that its disk has room.",
                    failure);
        }
        return source.withContent(LocalFolder.of(Catalog.MEMORY, folder).resolve("copy"))
                .withName(source.name())
                .withMediaType(source.mediaType());
    }
}
