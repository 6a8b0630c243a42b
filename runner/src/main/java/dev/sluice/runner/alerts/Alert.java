package dev.sluice.runner.alerts;

import dev.sluice.runner.site.AlertTarget.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events of one kind in one pipeline since the last post about them.
 *
 * @param details of the first few
 */
record Alert(Event event, String pipeline, long count, List<Detail> details) {
    static final int LONGEST_TEXT = 2000;

    /** One event. */
    record Detail(
            String time, @Nullable String step, @Nullable String resource, String message) {}
}
