package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.operations.analysis.Profile;
import dev.sluice.operations.analysis.Snapshot;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.RunContext;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A table that a query names.
 *
 * @param parts the resources whose rows it has, joined by column name
 */
record QueryTable(String name, List<Resource> parts, Profile profile) {
    /** From this size on, a file is worth a copy that DuckDB may be able to read itself. */
    private static final long LARGE_FILE = 1 << 20;

    /** DuckDB would take other characters for a pattern. */
    private static final Pattern SIMPLE_PATH = Pattern.compile("[\\w/ .@+=-]+");

    static QueryTable of(String name, List<Resource> parts, RunContext context) {
        List<Resource> read =
                parts.size() == 1 && isLargeCsv(parts.get(0)) ? List.of(snapshotOf(parts.get(0), context)) : parts;
        return new QueryTable(name, read, Profile.of(read));
    }

    /** The same columns, with the rows of only some of its parts. */
    QueryTable ofOnly(List<Resource> some) {
        return new QueryTable(name, some, profile.ofOnly(some));
    }

    /** A private copy that holds all of its rows, if DuckDB will read them just as we would. */
    Optional<Snapshot.PlainFile> plainFile() {
        return parts.size() == 1
                        && parts.get(0).content() instanceof Snapshot snapshot
                        && snapshot.profile().equals(profile)
                ? snapshot.plainFile()
                        .filter(file ->
                                SIMPLE_PATH.matcher(file.path().toString()).matches())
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
            return context.catalog().resource(Snapshot.take(file.logicalName(), file, context));
        } catch (DataException failure) {
            throw new CulpritException(file, failure);
        }
    }
}
