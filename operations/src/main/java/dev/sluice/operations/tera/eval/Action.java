package dev.sluice.operations.tera.eval;

/** A compiled statement, or a run of them. */
@FunctionalInterface
interface Action {

    Flow run(Frame frame);

    /** What the enclosing loop is to do next. */
    enum Flow {
        ONWARD,
        CONTINUE,
        BREAK
    }
}
