package dev.sluice.connections.store.progress;

import java.util.Map;

/**
 * A target has a part of what a write holds, and lacks the rest. Nothing is wrong and no retry helps: the records must be
 * cut anew at the marks. A step lets this pass, as it does a cancellation.
 */
public final class OverlapException extends RuntimeException {

    private final Map<Sequence, Long> marks;

    public OverlapException(Map<Sequence, Long> marks) {
        super("The target has some of these records already.");
        this.marks = Map.copyOf(marks);
    }

    /** For each sequence, the number below which the target has everything. */
    public Map<Sequence, Long> marks() {
        return marks;
    }
}
