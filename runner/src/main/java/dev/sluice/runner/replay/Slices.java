package dev.sluice.runner.replay;

import dev.sluice.runner.journal.ParkingRegister;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The parking, or one pipeline's part of it, read a slice at a time. Memory does not grow with it, and no query keeps
 * the journal from others for long.
 */
public record Slices(ParkingRegister register, Optional<String> pipeline, int size) {
    public static final int USUAL_SIZE = 500;

    /** From below the id {@code before}. */
    public Stream<List<ParkingRegister.Entry>> newestFirst(long before) {
        return Stream.iterate(
                below(before),
                slice -> !slice.isEmpty(),
                slice -> slice.size() < size ? List.of() : below(lowestId(slice)));
    }

    /** What is parked now, in the order in which it came. A slice leaves out what has gone when its turn comes. */
    public Stream<List<ParkingRegister.Entry>> oldestFirst() {
        Deque<Range> ranges = new ArrayDeque<>();
        newestFirst(Long.MAX_VALUE)
                .forEach(slice ->
                        ranges.push(new Range(lowestId(slice), slice.get(0).id())));
        return ranges.stream().map(this::within);
    }

    private record Range(long lowest, long highest) {}

    private List<ParkingRegister.Entry> within(Range range) {
        return below(range.highest() + 1).stream()
                .filter(entry -> entry.id() >= range.lowest())
                .sorted(Comparator.comparingLong(ParkingRegister.Entry::id))
                .toList();
    }

    private List<ParkingRegister.Entry> below(long id) {
        return register.list(pipeline, id, size);
    }

    private static long lowestId(List<ParkingRegister.Entry> slice) {
        return slice.get(slice.size() - 1).id();
    }
}
