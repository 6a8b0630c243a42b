package dev.sluice.runner.alerts;

import dev.sluice.runner.alerts.Alert.Topic;
import dev.sluice.runner.site.AlertTarget.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides when events are posted. The first of a kind in a pipeline is due at once. Each post begins a quiet time for
 * that kind and pipeline, which grows for as long as the events keep coming. Times count from any fixed moment.
 *
 * <p>It holds a count and a few details for each kind and pipeline, however many events there are.
 */
final class Grouping {
    private static final Duration FIRST_QUIET = Duration.ofSeconds(5);
    private static final Duration LONGEST_QUIET = Duration.ofMinutes(5);
    private static final int GROWTH = 3;

    private final Map<Topic, Group> groups = new LinkedHashMap<>();

    void add(Event event, String pipeline, Alert.Detail detail, Duration now) {
        Group group = groups.computeIfAbsent(new Topic(event, pipeline), topic -> new Group(now, FIRST_QUIET));
        group.count++;
        if (group.details.size() < Alert.mostDetails(event)) {
            group.details.add(detail);
        }
    }

    /** When {@link #takeDue} next has something to do. */
    Optional<Duration> nextTime() {
        return groups.values().stream().map(group -> group.due).min(Comparator.naturalOrder());
    }

    List<Alert> takeDue(Duration now) {
        List<Alert> alerts = new ArrayList<>();
        groups.values().removeIf(group -> group.count == 0 && group.isDue(now));
        for (Map.Entry<Topic, Group> entry : groups.entrySet()) {
            Group group = entry.getValue();
            if (group.isDue(now)) {
                alerts.add(group.alertOn(entry.getKey()));
                entry.setValue(new Group(now.plus(group.quiet), after(group.quiet, entry.getKey())));
            }
        }
        return alerts;
    }

    List<Alert> takeAll() {
        List<Alert> alerts = groups.entrySet().stream()
                .filter(entry -> entry.getValue().count > 0)
                .map(entry -> entry.getValue().alertOn(entry.getKey()))
                .toList();
        groups.clear();
        return alerts;
    }

    /** A notification is there to be read, so its quiet time does not grow. */
    private static Duration after(Duration quiet, Topic topic) {
        return topic.event() == Event.NOTIFY
                ? quiet
                : Collections.min(List.of(quiet.multipliedBy(GROWTH), LONGEST_QUIET));
    }

    private static final class Group {
        private final Duration due;
        private final Duration quiet;
        private final List<Alert.Detail> details = new ArrayList<>();
        private long count;

        Group(Duration due, Duration quiet) {
            this.due = due;
            this.quiet = quiet;
        }

        boolean isDue(Duration now) {
            return due.compareTo(now) <= 0;
        }

        Alert alertOn(Topic topic) {
            return new Alert(topic.event(), topic.pipeline(), count, List.copyOf(details));
        }
    }
}
