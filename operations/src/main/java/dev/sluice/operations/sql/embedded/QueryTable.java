package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.operations.analysis.Parts;
import dev.sluice.operations.analysis.Profile;
import dev.sluice.operations.analysis.Snapshot;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.RunContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A table that a query names.
 *
 * @param parts the resources whose rows it has, joined by column name
 * @param original the file that its one part stands for, if DuckDB may be left to read that
 */
record QueryTable(String name, List<Resource> parts, Profile profile, Optional<Resource> original) {
    /** From this size on, it pays to find out whether DuckDB may read a file itself. */
    private static final long LARGE_FILE = 1 << 20;

    /** DuckDB would take other characters for a pattern. */
    private static final Pattern SIMPLE_PATH = Pattern.compile("[\\w/ .@+=-]+");

    static QueryTable of(String name, List<Resource> parts, RunContext context) {
        if (parts.size() == 1 && isLargeCsv(parts.get(0))) {
            List<Resource> read = List.of(snapshotOf(parts.get(0), context));
            return new QueryTable(name, read, Profile.of(read), Optional.of(parts.get(0)));
        }
        return new QueryTable(name, parts, Profile.of(parts), Optional.empty());
    }

    /** DuckDB cannot tell that a file changed under it, so this is asked before its answer or its failure counts. */
    void requireUnchanged() {
        if (original.isPresent() && parts.get(0).content().hasChanged()) {
            throw new CulpritException(
                    original.get(), new ChangedException(original.get().uri()));
        }
    }

    /** As {@link Parts#forEach}. A failure names the file itself, and not what stands for it here. */
    void forEachPart(Consumer<RowReader> action) {
        try {
            Parts.forEach(parts, action);
        } catch (CulpritException failure) {
            throw original.map(file -> blame(file, failure)).orElse(failure);
        }
    }

    /** The same columns, with the rows of only some of its parts. */
    QueryTable ofOnly(List<Resource> some) {
        return new QueryTable(name, some, profile.ofOnly(some), Optional.empty());
    }

    /** A file that holds all of its rows, if DuckDB will read them just as we would. */
    Optional<Snapshot.PlainFile> plainFile() {
        return parts.size() == 1
                        && parts.get(0).content() instanceof Snapshot snapshot
                        && snapshot.profile().equals(profile)
                ? snapshot.plainFile().filter(file -> isSimple(file.path()))
                : Optional.empty();
    }

    /** Whether it has a column with no value, whose type is therefore a guess. */
    boolean hasEmptyColumn() {
        return profile.fields().stream().anyMatch(QueryTable::isEmpty);
    }

    static boolean isEmpty(Profile.Field field) {
        return !field.filled() && field.column().type().kind() == ColumnType.Kind.TEXT;
    }

    private static boolean isLargeCsv(Resource part) {
        return part.content() instanceof OnDisk
                && part.content() instanceof ByteContent file
                && part.mediaType().type().equals(MediaType.CSV.type())
                && (file.fingerprint().isPresent() || file.exists())
                && file.size() >= LARGE_FILE;
    }

    private static Resource snapshotOf(Resource file, RunContext context) {
        try {
            boolean reachable = isSimple(((OnDisk) file.content()).location());
            return context.catalog()
                    .resource(reachable ? Snapshot.inPlace(file) : Snapshot.take(file.logicalName(), file, context));
        } catch (DataException failure) {
            throw blame(file, failure);
        }
    }

    private static CulpritException blame(Resource file, DataException failure) {
        return new CulpritException(
                file,
                failure instanceof CulpritException named
                        ? named.culprits().get(0).reason()
                        : failure);
    }

    private static boolean isSimple(Path path) {
        return SIMPLE_PATH.matcher(path.toString()).matches() && !Files.isSymbolicLink(path);
    }
}
