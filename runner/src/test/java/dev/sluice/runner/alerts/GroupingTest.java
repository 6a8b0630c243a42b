package dev.sluice.runner.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.site.AlertTarget.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupingTest {
    private static final Alert.Detail DETAIL = new Alert.Detail("noon", "store", "a.csv@inbox", "Too long.");

    private final Grouping grouping = new Grouping();

    @Test
    void aThousandEventsInAHundredSecondsAreAHandfulOfPostsAndTheFirstIsPrompt() {
        List<Alert> posted = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            Duration now = Duration.ofMillis(100L * i);
            grouping.add(Event.PARKED, "load", DETAIL, now);
            posted.addAll(grouping.takeDue(now));
        }
        posted.addAll(grouping.takeAll());

        assertThat(posted).extracting(Alert::count).containsExactly(1L, 50L, 150L, 450L, 349L);
        assertThat(posted).allMatch(alert -> alert.details().size() <= 5);
    }

    @Test
    void aFloodHoldsUpNoOtherKindAndIsForgottenAfterItsQuietTime() {
        grouping.add(Event.PARKED, "load", DETAIL, Duration.ZERO);
        grouping.takeDue(Duration.ZERO);
        grouping.add(Event.PARKED, "load", DETAIL, Duration.ZERO);
        grouping.add(Event.FAILED, "load", DETAIL, Duration.ZERO);

        assertThat(grouping.takeDue(Duration.ZERO)).extracting(Alert::event).containsExactly(Event.FAILED);
        assertThat(grouping.takeDue(Duration.ofSeconds(5)))
                .extracting(Alert::event)
                .containsExactly(Event.PARKED);
        assertThat(grouping.takeDue(Duration.ofMinutes(1))).isEmpty();
        assertThat(grouping.nextTime()).isEmpty();
    }

    @Test
    void alertsThatAreJoinedAddUpAndDoNotGrow() {
        Alert parked = new Alert(Event.PARKED, "load", 7, Collections.nCopies(4, DETAIL));
        Alert failed = new Alert(Event.FAILED, "load", 1, List.of(DETAIL));

        assertThat(Alert.joined(List.of(parked), List.of(failed, parked)))
                .containsExactly(new Alert(Event.PARKED, "load", 14, Collections.nCopies(5, DETAIL)), failed);
    }
}
