package dev.sluice.runner.flow;

import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Progress;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides which writes of one unit may move a target's marks. A mark says that the target has all that a step makes of
 * the records below it, however they were cut. So a write of only a part of that must not move it, or a repeat that is
 * cut in another way would pass over the rest.
 */
final class Coverage {

    private final Map<String, Map<Sequence, Long>> reachedByStep = new HashMap<>();

    /** A batch step has all of its unit at once. */
    static Optional<Progress> ofBatch(Stage stage, List<Item> inputs) {
        List<Span> spans = inputs.stream()
                .flatMap(item -> item.deliveries().stream())
                .distinct()
                .flatMap(delivery -> delivery.hold().stream())
                .map(Hold::span)
                .toList();
        return spans.isEmpty() ? Optional.empty() : Optional.of(new Progress(stage.receiptName(), spans));
    }

    /** For a stream step, once for each input. Only the first that comes from some records stands for them. */
    Optional<Progress> ofNext(Stage stage, Item input) {
        if (input.isPart() || input.kind().isWritten()) {
            return Optional.empty();
        }
        return ofBatch(stage, List.of(input)).filter(this::isFirstForItsSpans);
    }

    private boolean isFirstForItsSpans(Progress progress) {
        Map<Sequence, Long> reached = reachedByStep.computeIfAbsent(progress.writer(), any -> new HashMap<>());
        boolean first = progress.spans().stream()
                .allMatch(span -> span.from() >= reached.getOrDefault(span.sequence(), Long.MIN_VALUE));
        progress.spans().forEach(span -> reached.merge(span.sequence(), span.to(), Math::max));
        return first;
    }
}
