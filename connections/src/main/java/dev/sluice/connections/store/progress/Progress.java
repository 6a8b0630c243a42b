package dev.sluice.connections.store.progress;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * Says that a write holds all that its writer makes of some spans. For each sequence and writer, a target keeps a
 * <em>mark</em>: the number below which it has everything. The mark moves in the transaction of the rows, so it holds for
 * any node, whatever its journal and however it has cut the sequence.
 *
 * @param writer tells the step from others that write to the same connection
 */
public record Progress(String writer, List<Span> spans) {

    public Progress {
        spans = List.copyOf(spans);
    }

    /** One span for each sequence, in the order in which every node locks their marks. */
    public List<Span> extents() {
        Map<Sequence, Span> extents = new TreeMap<>();
        spans.forEach(span -> extents.merge(span.sequence(), span, Span::with));
        return List.copyOf(extents.values());
    }

    /**
     * Whether a target with these marks has all of the spans. If not, it has none of them.
     *
     * @throws OverlapException when it has only some
     */
    public boolean isBehind(Map<Sequence, Long> marks) {
        ToLongFunction<Span> mark = span -> marks.getOrDefault(span.sequence(), Long.MIN_VALUE);
        if (spans.stream().allMatch(span -> span.from() >= mark.applyAsLong(span))) {
            return false;
        }
        if (spans.stream().allMatch(span -> span.to() <= mark.applyAsLong(span))) {
            return true;
        }
        throw new OverlapException(marks);
    }
}
