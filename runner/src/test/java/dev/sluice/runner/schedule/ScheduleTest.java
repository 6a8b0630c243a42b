package dev.sluice.runner.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @Test
    void readsFiveFieldsOrSixWithTheSecondFirst() {
        assertThat(times("30 2 * * *", "2026-01-10T12:00+01:00", 2))
                .containsExactly("2026-01-11T02:30+01:00", "2026-01-12T02:30+01:00");
        assertThat(times("*/20 * * * * *", "2026-01-10T12:00:20.5+01:00", 2))
                .containsExactly("2026-01-10T12:00:40+01:00", "2026-01-10T12:01+01:00");
    }

    @Test
    void readsNamesOfDaysAndMonthsInAnyCase() {
        assertThat(times("0 0 9 ? feb sun-Mon", "2026-01-10T12:00+01:00", 3))
                .containsExactly("2026-02-01T09:00+01:00", "2026-02-02T09:00+01:00", "2026-02-08T09:00+01:00");
    }

    @Test
    void manualIsNeverDue() {
        assertThat(Schedule.parse("Manual").next(Instant.EPOCH, BERLIN)).isEmpty();
    }

    @Test
    void timesThatTheClocksSkipRunOnceAtTheChange() {
        assertThat(times("30 2 * * *", "2026-03-28T12:00+01:00", 2))
                .containsExactly("2026-03-29T03:00+02:00", "2026-03-30T02:30+02:00");
        assertThat(times("0,30 2,3 * * *", "2026-03-28T12:00+01:00", 3))
                .containsExactly("2026-03-29T03:00+02:00", "2026-03-29T03:30+02:00", "2026-03-30T02:00+02:00");
    }

    @Test
    void aTimeThatTheClocksRepeatRunsOnce() {
        assertThat(times("30 2 * * *", "2026-10-24T12:00+02:00", 2))
                .containsExactly("2026-10-25T02:30+02:00", "2026-10-26T02:30+01:00");
        assertThat(times("30 2 * * *", "2026-10-25T02:10+01:00", 1)).containsExactly("2026-10-26T02:30+01:00");
    }

    @Test
    void aLineForEveryHourKeepsItsRhythmThroughBothChanges() {
        assertThat(times("30 * * * *", "2026-10-25T02:00+02:00", 3))
                .containsExactly("2026-10-25T02:30+02:00", "2026-10-25T02:30+01:00", "2026-10-25T03:30+01:00");
        assertThat(times("* * * * *", "2026-10-25T02:58+02:00", 3))
                .containsExactly("2026-10-25T02:59+02:00", "2026-10-25T02:00+01:00", "2026-10-25T02:01+01:00");
        assertThat(times("30 * * * *", "2026-03-29T01:00+01:00", 2))
                .containsExactly("2026-03-29T01:30+01:00", "2026-03-29T03:30+02:00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "daily", "* * * *", "61 * * * *", "a b c d e", "*/0 * * * *", "0 22-2 * * *", "0 0 L * *"})
    void refusesWhatIsNoScheduleAndSaysHowToWriteOne(String text) {
        assertThatThrownBy(() -> Schedule.parse(text))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("is not a schedule", "five fields", "manual");
    }

    @Test
    void refusesADayThatNeverComes() {
        assertThatThrownBy(() -> Schedule.parse("0 0 30 2 *")).hasMessageContaining("never comes");
    }

    @Test
    void answersAMisspeltZoneWithTheNearest() {
        assertThatThrownBy(() -> Schedule.parseZone("Europe/Lisbn"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("Europe/Lisbon");
    }

    @Test
    void agreesWithAWalkThroughTheCalendar() {
        Random random = new Random(7);
        for (int round = 0; round < 400; round++) {
            Field hour = Field.any(random, 0, 23);
            Field day = Field.any(random, 1, 28);
            Field month = Field.any(random, 1, 12);
            Field weekday = Field.any(random, 0, 6);
            String line = String.join(" ", "0", hour.text, day.text, month.text, weekday.text);
            LocalDateTime after = LocalDateTime.of(2026, 1, 1, 0, 0).plusHours(random.nextInt(20_000));

            LocalDateTime expected = Stream.iterate(after.plusHours(1), time -> time.plusHours(1))
                    .filter(time -> hour.values.contains(time.getHour()))
                    .filter(time -> month.values.contains(time.getMonthValue()))
                    .filter(time -> isTheDay(time, day, weekday))
                    .findFirst()
                    .orElseThrow();

            assertThat(Schedule.parse(line).next(after.toInstant(ZoneOffset.UTC), ZoneOffset.UTC))
                    .as("%s after %s", line, after)
                    .contains(expected.toInstant(ZoneOffset.UTC));
        }
    }

    private static boolean isTheDay(LocalDateTime time, Field day, Field weekday) {
        boolean byDay = day.values.contains(time.getDayOfMonth()) || day.text.equals("*");
        boolean byWeekday = weekday.values.contains(time.getDayOfWeek().getValue() % 7);
        boolean bothNamed = !day.text.equals("*") && !weekday.text.equals("*");
        return bothNamed ? byDay || byWeekday : byDay && byWeekday;
    }

    private static List<String> times(String line, String after, int count) {
        Schedule schedule = Schedule.parse(line);
        return Stream.iterate(
                        OffsetDateTime.parse(after).toInstant(),
                        time -> schedule.next(time, BERLIN).orElseThrow())
                .skip(1)
                .limit(count)
                .map(time -> time.atZone(BERLIN).toOffsetDateTime().toString())
                .toList();
    }

    private record Field(String text, Set<Integer> values) {

        static Field any(Random random, int least, int most) {
            return switch (random.nextInt(3)) {
                case 0 -> range("*", least, most, 1);
                case 1 -> part(random, least, most);
                default -> part(random, least, most).and(part(random, least, most));
            };
        }

        private static Field part(Random random, int least, int most) {
            int from = random.nextInt(least, most);
            int to = random.nextInt(from + 1, most + 1);
            int step = random.nextInt(2, 5);
            return switch (random.nextInt(3)) {
                case 0 -> range(String.valueOf(to), to, to, 1);
                case 1 -> range(from + "-" + to, from, to, 1);
                default -> range(from + "-" + to + "/" + step, from, to, step);
            };
        }

        private static Field range(String text, int from, int to, int step) {
            return new Field(
                    text,
                    Set.copyOf(Stream.iterate(from, n -> n <= to, n -> n + step).toList()));
        }

        private Field and(Field other) {
            return new Field(
                    text + "," + other.text,
                    Set.copyOf(Stream.concat(values.stream(), other.values.stream())
                            .toList()));
        }
    }
}
