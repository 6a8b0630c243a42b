package dev.sluice.operations.analysis;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.value.TableValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A resource's rows as they were at one moment, whatever becomes of it later. A file is copied as bytes, which costs
 * far less than parsing it, and anything else is spooled.
 */
public final class Snapshot implements RowContent {
    private final String name;
    private final Resource copy;
    private final Profile profile;

    private Snapshot(String name, Resource copy, Profile profile) {
        this.name = name;
        this.copy = copy;
        this.profile = profile;
    }

    /** Reads the source once. The copy is known as {@code name@memory}, and lasts as long as the scratch room. */
    public static Snapshot take(String name, Resource source, RunContext context) {
        Resource copy = source.isFile() ? copyBytes(source, context.scratch()) : copyRows(name, source, context);
        return new Snapshot(name, copy, Profile.of(List.of(copy)));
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
    public boolean isAddressable() {
        return false;
    }

    private static Resource copyBytes(Resource source, Scratch scratch) {
        Resource pinned = source.withContent(source.content().pinned());
        Path folder = scratch.newFolder();
        try (InputStream bytes = pinned.openBytes()) {
            Files.copy(bytes, folder.resolve("copy"));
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

    private static Resource copyRows(String name, Resource source, RunContext context) {
        try (RowReader rows = source.openRows();
                Scratch.Spool spool = context.scratch().spool(name, rows.schema())) {
            rows.forEach(spool::append);
            spool.finish();
            return context.catalog().resource(spool.content());
        }
    }
}
