package dev.sluice.connections.runtime;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.DataUri;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one run. Its first reader gets them as they come, and they are spooled on the way. Any reader who needs
 * them from an earlier point waits for the rest, and is served from the spool.
 */
public final class Recording implements Run {
    private final DataUri uri;
    private final Scratch.Spool spool;
    private final RowReader feed;
    private final int width;
    private final List<@Nullable Object[]> malformed = new ArrayList<>();
    private Schema schema;
    private BiFunction<ColumnType, Object, Object> conversion = (type, value) -> value;
    private State state = State.LIVE;
    private @Nullable RuntimeException failure;
    private long recorded;

    private enum State {
        LIVE,
        WHOLE,
        CUT_SHORT
    }

    /** Takes over the reader that {@code opening} gives, and closes it at its end or when the rest is not wanted. */
    public Recording(Launch launch, Function<ReadOptions, RowReader> opening) {
        this.uri = launch.uri();
        this.feed = opening.apply(ReadOptions.DEFAULT.onMalformed(this::note));
        this.schema = feed.schema();
        this.width = schema.size();
        this.spool = launch.scratch().spool(uri.path(), entries(width));
    }

    /** Takes in all of the rows now, and throws what that runs into. */
    public synchronized void complete() {
        finish();
        throwAnyFailure();
    }

    /** Gives complete rows the types that only all of their values could tell. */
    public synchronized void retype(Schema found, BiFunction<ColumnType, Object, Object> newConversion) {
        schema = found;
        conversion = newConversion;
    }

    @Override
    public synchronized boolean isLive() {
        return state == State.LIVE;
    }

    @Override
    public synchronized boolean isWhole() {
        return state == State.WHOLE;
    }

    @Override
    public synchronized boolean isConclusive() {
        return state == State.WHOLE || failure instanceof DataException;
    }

    @Override
    public synchronized void finish() {
        while (state == State.LIVE) {
            pull();
        }
    }

    @Override
    public synchronized void stop() {
        if (state == State.LIVE) {
            cutShort(new IllegalStateException(uri + " is read after its reading has ended"));
        }
    }

    synchronized RowReader open(ReadOptions options, Cancellation cancellation, Runnable afterClose) {
        return new Playback(options, cancellation, afterClose, schema, conversion);
    }

    /** An entry is a row's values, its number, and why it cannot be used if so. The spool keeps values of any class. */
    private static Schema entries(int width) {
        return Schema.of(IntStream.range(0, width + 2)
                .mapToObj(index -> new Column("c" + index, ColumnType.UNTYPED))
                .toList());
    }

    private void note(ReadOptions.MalformedRecord record) {
        @Nullable Object[] fields = record.fields().toArray();
        malformed.add(
                entry(fields, record.error().place().number(), record.error().reason()));
    }

    private @Nullable Object[] entry(@Nullable Object[] values, long number, @Nullable String reason) {
        @Nullable Object[] entry = Arrays.copyOf(values, width + 2);
        entry[width] = number;
        entry[width + 1] = reason;
        return entry;
    }

    /** Records the next batch, and gives its entries. */
    private List<@Nullable Object[]> pull() {
        try {
            RowBatch batch = feed.next();
            List<@Nullable Object[]> entries = new ArrayList<>(malformed);
            malformed.clear();
            for (int row = 0; batch != null && row < batch.size(); row++) {
                entries.add(entry(batch.row(row), batch.place(row).number(), null));
            }
            entries.forEach(spool::add);
            recorded += entries.size();
            if (batch == null) {
                spool.finish();
                feed.close();
                state = State.WHOLE;
            }
            return entries;
        } catch (RuntimeException broken) {
            cutShort(broken);
            return List.of();
        }
    }

    private void cutShort(RuntimeException reason) {
        state = State.CUT_SHORT;
        failure = reason;
        spool.close();
        feed.close();
    }

    private void throwAnyFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    /** The next entries for a reader who has had so many, unless it must turn to the spool. */
    private synchronized Optional<List<@Nullable Object[]>> liveAfter(long position) {
        if (state == State.LIVE && position == recorded) {
            List<@Nullable Object[]> entries = pull();
            throwAnyFailure();
            return Optional.of(entries);
        }
        complete();
        return Optional.empty();
    }

    private final class Playback implements RowReader {
        private final ReadOptions options;
        private final Cancellation cancellation;
        private final Runnable afterClose;
        private final Schema columns;
        private final BiFunction<ColumnType, Object, Object> converter;
        private final Deque<@Nullable Object[]> ready = new ArrayDeque<>();
        private @Nullable RowReader spooled;
        private long position;

        Playback(
                ReadOptions options,
                Cancellation cancellation,
                Runnable afterClose,
                Schema columns,
                BiFunction<ColumnType, Object, Object> converter) {
            this.options = options;
            this.cancellation = cancellation;
            this.afterClose = afterClose;
            this.columns = columns;
            this.converter = converter;
        }

        @Override
        public Schema schema() {
            return columns;
        }

        @Override
        public @Nullable RowBatch next() {
            RowBatch.Builder batch = RowBatch.builder(columns, uri.toString(), Place.Unit.ROW);
            while (batch.size() == 0 && (!ready.isEmpty() || fetch())) {
                while (batch.size() < options.batchSize() && !ready.isEmpty()) {
                    play(ready.remove(), batch);
                }
            }
            return batch.size() == 0 ? null : batch.build();
        }

        @Override
        public void close() {
            if (spooled != null) {
                spooled.close();
            }
            afterClose.run();
        }

        /** Returns whether there may be more. */
        private boolean fetch() {
            cancellation.check();
            if (spooled == null) {
                Optional<List<@Nullable Object[]>> live = liveAfter(position);
                if (live.isPresent()) {
                    ready.addAll(live.get());
                    position += live.get().size();
                    return true;
                }
                if (position == spool.content().count(cancellation)) {
                    return false;
                }
                spooled = spool.content().open(ReadOptions.DEFAULT, cancellation);
            }
            RowBatch entries = spooled.next();
            for (int row = 0; entries != null && row < entries.size(); row++) {
                if (entries.place(row).number() > position) {
                    ready.add(entries.row(row));
                }
            }
            return entries != null;
        }

        private void play(@Nullable Object[] entry, RowBatch.Builder batch) {
            long number = (Long) requireNonNull(entry[width]);
            @Nullable Object[] values = Arrays.copyOf(entry, width);
            if (entry[width + 1] instanceof String reason) {
                List<@Nullable String> fields = new ArrayList<>();
                Arrays.asList(values).forEach(field -> fields.add((String) field));
                BadRecordException error =
                        new BadRecordException(new Place(uri.toString(), Place.Unit.ROW, number), reason);
                options.onMalformed().accept(new ReadOptions.MalformedRecord(error, fields));
                return;
            }
            for (int column = 0; column < width; column++) {
                Object value = values[column];
                values[column] = value == null
                        ? null
                        : converter.apply(columns.column(column).type(), value);
            }
            batch.add(number, values);
        }
    }
}
