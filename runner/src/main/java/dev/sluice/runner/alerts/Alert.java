package dev.sluice.runner.alerts;

import dev.sluice.runner.site.AlertTarget.Event;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events of one kind in one pipeline since the last post about them.
 *
 * @param details of the first few
 */
record Alert(Event event, String pipeline, long count, List<Detail> details) {
    static final int LONGEST_TEXT = 2000;

    private static final int DETAILS = 5;

    /** A notification is there to be read, so more are kept. */
    private static final int NOTIFICATIONS = 50;

    static int mostDetails(Event event) {
        return event == Event.NOTIFY ? NOTIFICATIONS : DETAILS;
    }

    /** Both lists as one, with one alert for each kind and pipeline. */
    static List<Alert> joined(List<Alert> earlier, List<Alert> later) {
        Map<Topic, Alert> byTopic = new LinkedHashMap<>();
        Stream.concat(earlier.stream(), later.stream())
                .forEach(alert -> byTopic.merge(new Topic(alert.event, alert.pipeline), alert, Alert::followedBy));
        return List.copyOf(byTopic.values());
    }

    private Alert followedBy(Alert later) {
        List<Detail> first = Stream.concat(details.stream(), later.details.stream())
                .limit(mostDetails(event))
                .toList();
        return new Alert(event, pipeline, count + later.count, first);
    }

    /** What events are grouped by. */
    record Topic(Event event, String pipeline) {}

    /** One event. */
    record Detail(
            String time, @Nullable String step, @Nullable String resource, String message) {}
}
