package dev.sluice.runner.journal;

/** Work that one run at a time does. A pipeline's replays have a lane of their own, so they go on beside its runs. */
public record Lane(String pipeline, boolean replay) {

    public static Lane of(String pipeline) {
        return new Lane(pipeline, false);
    }

    public static Lane replaysOf(String pipeline) {
        return new Lane(pipeline, true);
    }

    /** A pipeline is named after a file, so no name has a slash. */
    public String key() {
        return replay ? pipeline + "/replay" : pipeline;
    }
}
