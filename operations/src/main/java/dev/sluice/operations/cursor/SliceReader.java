package dev.sluice.operations.cursor;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a slice where they were seen. Any that are not there, it looks for in all of their tie. */
final class SliceReader implements RowReader {
    private final RowIdentity identity;
    private final RowDigests.Checklist wanted;
    private final Supplier<RowReader> wholeTie;
    private final List<RowDigests.Digest> given = new ArrayList<>();
    private RowReader rows;

    /** Present in the second pass: the rows that the first has given. */
    private Optional<RowDigests.Checklist> givenBefore = Optional.empty();

    /** Takes over {@code likely}. */
    SliceReader(RowDigests slice, RowIdentity identity, RowReader likely, Supplier<RowReader> wholeTie) {
        this.identity = identity;
        this.wanted = slice.checklist();
        this.rows = likely;
        this.wholeTie = wholeTie;
    }

    @Override
    public Schema schema() {
        return rows.schema();
    }

    @Override
    public @Nullable RowBatch next() {
        while (!wanted.isComplete()) {
            RowBatch batch = rows.next();
            if (batch != null) {
                RowBatch kept = kept(batch);
                if (kept.size() > 0) {
                    return kept;
                }
            } else if (givenBefore.isPresent()) {
                break;
            } else {
                givenBefore = Optional.of(RowDigests.NONE.plus(given).checklist());
                rows.close();
                rows = wholeTie.get();
            }
        }
        return null;
    }

    @Override
    public void close() {
        rows.close();
    }

    private RowBatch kept(RowBatch batch) {
        RowBatch.Builder kept = batch.derive(batch.schema());
        for (int row = 0; row < batch.size(); row++) {
            RowDigests.Digest digest = identity.digest(batch, row);
            if (!(givenBefore.isPresent() && givenBefore.get().tick(digest)) && wanted.tick(digest)) {
                given.add(digest);
                kept.add(given.size(), batch.row(row));
            }
        }
        return kept.build();
    }
}
