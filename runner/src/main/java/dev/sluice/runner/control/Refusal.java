package dev.sluice.runner.control;

/** Something was asked that cannot be done. The message says why, and holds no secret. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why not. */
    public enum Kind {
        /** There is no such pipeline or entry. */
        UNKNOWN,
        /** It makes no sense in the present state. */
        CONFLICT
    }

    private final Kind kind;

    Refusal(Kind kind, String sentence) {
        super(sentence);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
