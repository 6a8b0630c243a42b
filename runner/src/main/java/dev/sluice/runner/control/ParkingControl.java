package dev.sluice.runner.control;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.thread.Threads;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.ParkingRegister.Entry;
import dev.sluice.runner.replay.ParkingDesk;
import dev.sluice.runner.replay.ParkingDesk.Replayed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The parking of a running service. An id that is not known is a {@link Refusal}.
 *
 * <p>Replays and discards run on threads of their own, those of one pipeline one after another.
 */
public final class ParkingControl {
    private final ParkingRegister register;
    private final ParkingSizes sizes;
    private final ParkingDesk desk;
    private final Executor threads = Threads.oneEach("sluice-replay");

    /** For each pipeline that has work, the last in its line. */
    private final Map<String, CompletableFuture<?>> lines = new ConcurrentHashMap<>();

    public ParkingControl(ParkingRegister register, ParkingSizes sizes, ParkingDesk desk) {
        this.sizes = sizes;
        this.register = register;
        this.desk = desk;
    }

    /** The newest first, from below the id {@code before}. */
    public List<Entry> page(Optional<String> pipeline, Optional<Long> before, int limit) {
        return register.list(pipeline, before.orElse(Long.MAX_VALUE), limit);
    }

    /** As {@link #page}, with no end, and read only as far as it is used. */
    public Stream<Entry> from(Optional<String> pipeline, Optional<Long> before) {
        return desk.slices(pipeline).newestFirst(before.orElse(Long.MAX_VALUE)).flatMap(List::stream);
    }

    /** By pipeline, also for those that are gone. One with nothing parked is left out. */
    public Map<String, Long> sizes() {
        return sizes.now().orElseGet(register::counts);
    }

    public Entry find(long id) {
        return register.find(id)
                .orElseThrow(() -> new Refusal(
                        Refusal.Kind.UNKNOWN,
                        "Nothing is parked under the id " + id + ". It may have been replayed or discarded."));
    }

    /** For what else can be learnt of an entry. */
    public ParkingDesk desk() {
        return desk;
    }

    /** A replay that fails leaves the entry, with its new reason. It may take as long as any run. */
    public CompletableFuture<Replayed> replay(long id, boolean fromStart) {
        return inLine(id, entry -> {
            List<Replayed> results = new ArrayList<>();
            desk.replay(List.of(entry), fromStart, results::add);
            return results.get(0);
        });
    }

    /** Replays all that the pipeline has parked, the oldest first. It gives the last reason, if any entry stays. */
    public CompletableFuture<Optional<String>> replayAll(String pipeline) {
        return inLine(pipeline, () -> {
            AtomicReference<Optional<String>> lastError = new AtomicReference<>(Optional.empty());
            desk.slices(Optional.of(pipeline))
                    .oldestFirst()
                    .forEach(entries -> desk.replay(
                            entries,
                            false,
                            replayed -> lastError.updateAndGet(
                                    before -> replayed.error().or(() -> before))));
            return requireNonNull(lastError.get());
        });
    }

    /** Deletes the parked copy, and gives the entry that was. */
    public CompletableFuture<Entry> discard(long id) {
        return inLine(id, entry -> {
            desk.discard(List.of(entry));
            return entry;
        });
    }

    /** The entry is looked up again when its turn comes, since the work before it may have changed or removed it. */
    private <T> CompletableFuture<T> inLine(long id, Function<Entry, T> work) {
        return inLine(find(id).parked().incident().pipeline(), () -> work.apply(find(id)));
    }

    private synchronized <T> CompletableFuture<T> inLine(String pipeline, Supplier<T> work) {
        CompletableFuture<?> before = lines.getOrDefault(pipeline, CompletableFuture.completedFuture(null));
        CompletableFuture<T> done = before.handleAsync((result, failure) -> work.get(), threads);
        lines.put(pipeline, done);
        var unused = done.whenComplete((result, failure) -> lines.remove(pipeline, done));
        return done.copy();
    }
}
