package dev.sluice.operations.transfer.load;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.StepContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that were left out of a source, or of a part of it.
 *
 * @param content the source's columns as text, then {@code line} and {@code error}
 * @param first the error of the row that comes first
 */
public record RejectedRows(RowContent content, long count, BadRecordException first) {
    private static final int MOST_SORTED = 10_000;

    /** Throws when the parts of an input have more bad rows together than it may have. */
    public static void requireAtMost(int limit, List<RejectedRows> parts, Resource input) {
        if (count(parts) > limit) {
            throw tooMany(limit, earliest(parts), input);
        }
    }

    /** The rows of the parts of one input, put back in its order. */
    public static RejectedRows join(List<RejectedRows> parts, StepContext context) {
        RowContent model = parts.get(0).content();
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Cancellation cancellation = context.catalog().cancellation();
        try (Scratch.Spool joined = context.scratch().spool(model.name(), model.schema(cancellation))) {
            List<@Nullable Object[]> held = new ArrayList<>();
            for (RejectedRows part : parts) {
                try (RowReader rows = part.content().open(ReadOptions.DEFAULT, cancellation)) {
                    rows.forEach(batch -> {
                        IntStream.range(0, batch.size()).forEach(row -> held.add(batch.row(row)));
                        if (held.size() >= MOST_SORTED) {
                            drain(held, joined);
                        }
                    });
                }
            }
            drain(held, joined);
            joined.finish();
            return new RejectedRows(joined.content(), count(parts), earliest(parts));
        }
    }

    static DataException tooMany(int limit, BadRecordException first, Resource source) {
        return new DataException(
                source.name() + " has more bad rows than the " + limit + " that max-rejected-records allows. "
                        + first.getMessage(),
                first);
    }

    private static long count(List<RejectedRows> parts) {
        return parts.stream().mapToLong(RejectedRows::count).sum();
    }

    private static BadRecordException earliest(List<RejectedRows> parts) {
        return parts.stream()
                .map(RejectedRows::first)
                .min(Comparator.comparingLong(error -> error.place().number()))
                .orElseThrow();
    }

    private static void drain(List<@Nullable Object[]> held, Scratch.Spool spool) {
        held.sort(Comparator.comparingLong(row -> (Long) requireNonNull(row[row.length - 2])));
        held.forEach(spool::add);
        held.clear();
    }
}
