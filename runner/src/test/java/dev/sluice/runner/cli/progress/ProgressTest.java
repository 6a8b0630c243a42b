package dev.sluice.runner.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final String ERASE = "\r\033[K";

    private final Activity activity = new Activity();
    private final StringWriter screen = new StringWriter();
    private final StatusLine line = new StatusLine(new PrintWriter(screen));

    @Test
    void workShowsOnceItHasLastedASecond() {
        activity.progressed("load", "a.csv@inbox", 1000, at(5000));
        assertThat(activity.describe(at(5900))).isEmpty();

        activity.progressed("load", "a.csv@inbox", 1_240_000, at(9000));
        assertThat(activity.describe(at(9100))).contains("load: 1,240,000 records in 4s, reading a.csv@inbox");
    }

    @Test
    void executionsThatFollowEachOtherAddUpAndAPauseEndsThem() {
        activity.progressed("load", "a.csv@inbox", 10, at(0));
        activity.executed("load", 10, at(600));
        activity.progressed("load", "b.csv@inbox", 5, at(700));
        activity.executed("load", 5, at(1200));
        assertThat(activity.describe(at(1300))).contains("load: 15 records in 1s, reading b.csv@inbox");

        assertThat(activity.describe(at(2300))).isEmpty();
        activity.progressed("load", "c.csv@inbox", 1, at(3000));
        assertThat(activity.describe(at(3100))).isEmpty();
    }

    @Test
    void otherOutputErasesTheLineFirst() {
        PrintWriter log = line.sharedWith(new PrintWriter(screen));
        line.show("busy");

        log.write("one\n");
        log.write("two\n");

        assertThat(screen.toString()).contains("busy").endsWith(ERASE + "one\ntwo\n");
    }

    @Test
    void theLineWaitsForBufferedOutputAndForTheEndOfItsLine() {
        PrintWriter data = line.sharedWith(new PrintWriter(new BufferedWriter(screen)));
        data.write("Name? ");
        line.show("early");
        data.write("Ada\n");
        line.show("late");

        assertThat(screen.toString()).startsWith("Name? Ada\n" + ERASE).contains("late");
    }

    private static Duration at(long millis) {
        return Duration.ofMillis(millis);
    }
}
