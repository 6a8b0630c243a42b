package dev.sluice.connections.store.progress;

/** The records of a sequence from the number {@code from}, up to but not including {@code to}. */
public record Span(Sequence sequence, long from, long to) {

    public Span {
        if (from >= to) {
            throw new IllegalArgumentException("A span cannot run from " + from + " to " + to);
        }
    }

    /** From the start of the earlier to the end of the later. */
    public Span with(Span other) {
        return new Span(sequence, Math.min(from, other.from), Math.max(to, other.to));
    }
}
