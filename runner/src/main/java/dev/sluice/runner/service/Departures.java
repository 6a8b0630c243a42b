package dev.sluice.runner.service;

import dev.sluice.runner.journal.Peers;
import dev.sluice.runner.service.folder.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Pipelines whose files are gone, and that other nodes may still be running: each sees the change in its own time. A
 * pipeline under a new name knows nothing of their deliveries, so it must not take the same sources until they end.
 */
final class Departures {
    private final Map<String, Departure> byName = new ConcurrentHashMap<>();

    private record Departure(Version version, CompletableFuture<Void> ended) {}

    void add(String pipeline, Version version) {
        byName.putIfAbsent(pipeline, new Departure(version, new CompletableFuture<>()));
    }

    /** Nothing waits for it any longer, since it has ended everywhere or its file is back. */
    void end(String pipeline) {
        Optional.ofNullable(byName.remove(pipeline))
                .ifPresent(departure -> departure.ended().complete(null));
    }

    void check(Peers peers) {
        byName.keySet().stream().filter(pipeline -> !peers.isAtWork(pipeline)).forEach(this::end);
    }

    /** The ends of those that may hold sources which the version would take. */
    List<CompletableFuture<Void>> withSourcesOf(Version version) {
        return byName.values().stream()
                .filter(departure -> departure.version().sharesSourcesWith(version))
                .map(Departure::ended)
                .toList();
    }
}
