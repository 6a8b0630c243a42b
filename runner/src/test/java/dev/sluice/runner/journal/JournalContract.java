package dev.sluice.runner.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.runner.event.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every journal does, wherever it is kept. */
public abstract class JournalContract {
    protected static final Lane LANE = Lane.of("job");
    protected static final Fingerprint STATE = new Fingerprint(12, "1000", "77");

    private static final Write PARKING = new Write("parking", "unit", "park");
    private static final Sequence MESSAGES = new Sequence("group", "topic:0");

    @TempDir
    protected Path home;

    /** The same journal at each call, as another process would open it. */
    protected abstract Journal open(Instant now);

    /** Makes the journal by this script, as a release of format 1 did, and gives where its tables are. */
    protected abstract TestDatabase makeFormatOne(String script);

    @Test
    void whatWasStoredInFormatOneIsAllThere() throws IOException {
        makeFormatOne(firstScript())
                .execute(
                        "insert into delivery (id, lane, uri, size, version, identity) values ('d', 'job', 'b.csv@inbox', 12, '1000', '77')",
                        "insert into kept values ('job', 'a.csv@inbox', 1, 'monday', 'inode', 5, true, null)",
                        "insert into cursor values ('job', 'events@db', 'state', 'id = 1', 1, 0)",
                        """
                insert into parked (state, uid, lane, pipeline, step, error, time, results,
                    uri, name, logical_name, media_type, supplied, form, location)
                values ('parked', 'old', 'job', 'job', 'load', 'Broken.', 0, '{}',
                    'c.csv@inbox', 'c.csv', 'c', 'text/csv', true, 'BYTES', 'old@parking')""");

        try (Journal journal = open(Instant.EPOCH)) {
            journal.parking().expect(LANE, PARKING, List.of(arrival("new", new Span(MESSAGES, 0, 1))));
            journal.parking().confirm(PARKING);

            assertThat(journal.deliveries(LANE).open())
                    .map(OpenDelivery::subject)
                    .containsExactly(source("b.csv"));
            assertThat(journal.kept("job").present()).containsExactly(kept("monday", "inode"));
            assertThat(journal.cursors().newest("job", new DataUri("events", "db")))
                    .contains(new CursorPosition("state", "id = 1"));
            assertThat(journal.parking().list(Optional.empty(), Long.MAX_VALUE, 10))
                    .containsExactly(
                            new ParkingRegister.Entry(2, parked("new")), new ParkingRegister.Entry(1, parked("old")));
        }
    }

    @Test
    void parkedSpansAreInDoubtUntilTheirWriteIsConfirmed() {
        Span early = new Span(MESSAGES, 3, 4);
        Span late = new Span(MESSAGES, 9, 5_000_000_000L);
        try (Journal journal = open(Instant.EPOCH)) {
            ParkingRegister register = journal.parking();
            register.expect(LANE, PARKING, List.of(arrival("a", early), arrival("b", late)));
            assertThat(register.spans(LANE, MESSAGES, 0)).isEmpty();

            register.confirm(PARKING);

            assertThat(register.spans(LANE, MESSAGES, 3)).contains(List.of(early, late));
            assertThat(register.spans(LANE, MESSAGES, 4)).contains(List.of(late));
            assertThat(register.spans(Lane.of("other"), MESSAGES, 0)).contains(List.of());
            assertThat(register.spans(LANE, new Sequence("another group", MESSAGES.id()), 0))
                    .contains(List.of());
        }
    }

    @Test
    void openDeliveriesComeBackAsTheyWereTakenWhateverTheirNames() {
        DataUri query = DataUri.runtime(new DataUri("(odd@x).sql", "md"), "db");
        Map<String, Subject> taken = new LinkedHashMap<>();
        taken.put(
                "z",
                new Subject.Source(
                        new DataUri("(a@b)", "inbox"),
                        List.of("(a@b)", ""),
                        STATE,
                        Optional.of(new Subject.Marker(new DataUri("\\ü.done", "inbox"), STATE))));
        taken.put("a", new Subject.Page(query, List.of(), "ticket", new CursorPosition("state", "id = 1")));
        try (Journal journal = open(Instant.EPOCH)) {
            journal.deliveries(LANE).take(taken);
            journal.deliveries(LANE).gather("w", List.of(new DeliveryLog.Member("a", "")));
        }

        try (Journal journal = open(Instant.EPOCH)) {
            assertThat(journal.deliveries(LANE).open())
                    .containsExactly(
                            new OpenDelivery("z", taken.get("z"), Optional.empty(), Map.of()),
                            new OpenDelivery("a", taken.get("a"), Optional.empty(), Map.of("", "w")));
            assertThat(journal.intents(LANE).spent(Set.of("z", "w", "other"))).containsExactly("other");
        }
    }

    @Test
    void aCursorNeverMovesBack() {
        DataUri table = new DataUri("events", "db");
        try (Journal journal = open(Instant.EPOCH)) {
            DeliveryLog log = journal.deliveries(LANE);
            for (String page : List.of("first", "second")) {
                log.take(Map.of(page, new Subject.Page(table, List.of(), "", new CursorPosition(page, page))));
            }
            assertThat(journal.cursors().settled("job")).isEmpty();
            assertThat(journal.cursors().newest("job", table)).contains(new CursorPosition("second", "second"));

            log.close(List.of("second"), List.of(), List.of());
            log.close(List.of("first"), List.of(), List.of());

            assertThat(journal.cursors().settled("job"))
                    .map(cursor -> cursor.position().shown())
                    .containsExactly("second");
        }
    }

    @Test
    void aKeptFileIsForgottenOnlyAfterAWeeksAbsence() {
        KeptRegister.Kept kept = new KeptRegister.Kept(new DataUri("a.csv", "inbox"), STATE, OptionalLong.of(5), true);
        for (int days : List.of(6, 8)) {
            try (Journal then = open(Instant.EPOCH);
                    Journal later = open(Instant.EPOCH.plus(Duration.ofDays(days)))) {
                then.deliveries(LANE).close(List.of(), List.of(kept), List.of());
                then.kept("job").missing(List.of(kept.uri()));

                assertThat(later.kept("job").returned(List.of(kept.uri())))
                        .isEqualTo(days < 7 ? List.of(kept) : List.of());
            }
        }
    }

    @Test
    void aCopyOfAnEarlierStateDoesNotUndoWhatWasKeptSince() {
        KeptRegister.Kept newer = kept("monday", "inode 2");
        try (Journal journal = open(Instant.EPOCH)) {
            KeptRegister register = journal.kept("job");
            journal.deliveries(LANE).close(List.of(), List.of(newer), List.of());

            register.reidentify(List.of(kept("sunday", "inode 3")));
            assertThat(register.present()).containsExactly(newer);

            register.reidentify(List.of(kept("monday", "inode 4")));
            assertThat(register.present()).containsExactly(kept("monday", "inode 4"));
        }
    }

    @Test
    void theHistoryOfRunsIsBounded() {
        try (Journal journal = open(Instant.EPOCH)) {
            for (int run = 1; run <= 120; run++) {
                journal.runs()
                        .record(new RunHistory.PastRun(
                                "job",
                                "v" + run,
                                Outcome.Status.COMPLETED,
                                Instant.EPOCH,
                                Duration.ZERO,
                                Optional.empty()));
            }

            assertThat(journal.runs().recent("job", 1000))
                    .hasSize(100)
                    .first()
                    .extracting(RunHistory.PastRun::version)
                    .isEqualTo("v120");
        }
    }

    @Test
    void aScheduleGoesBackOnlyFromTheTimeThatWasFoundWrong() {
        Instant early = Instant.ofEpochSecond(1);
        Instant late = Instant.ofEpochSecond(2);
        try (Journal journal = open(Instant.EPOCH)) {
            RunHistory runs = journal.runs();
            runs.advanceSchedule("job", late);

            runs.advanceSchedule("job", early);
            runs.correctSchedule("job", early, Instant.EPOCH);
            assertThat(runs.scheduledUntil("job")).contains(late);

            runs.correctSchedule("job", late, early);
            assertThat(runs.scheduledUntil("job")).contains(early);
        }
    }

    @Test
    void aTriggerIsNotMetByARunThatBeganBeforeItNorKeptThroughAStop() {
        try (Journal journal = open(Instant.EPOCH)) {
            RunHistory runs = journal.runs();
            runs.addTrigger("job", Instant.EPOCH);
            Instant first = runs.trigger("job").orElseThrow();
            runs.addTrigger("job", Instant.EPOCH);

            runs.meetTrigger("job", first);
            assertThat(runs.trigger("job")).isPresent();
            assertThat(runs.scheduledUntil("job")).isEmpty();

            runs.setStopped("job", true);
            runs.addTrigger("job", Instant.EPOCH);
            assertThat(runs.trigger("job")).isEmpty();
        }
    }

    @Test
    void aTenureIsExclusiveUntilItIsClosed() {
        try (Journal one = open(Instant.EPOCH);
                Journal other = open(Instant.EPOCH);
                Tenure second = other.tenure(LANE);
                Tenure replays = other.tenure(Lane.replaysOf("job"))) {
            try (Tenure first = one.tenure(LANE)) {
                assertThat(first.acquireAlone()).isTrue();
                assertThat(second.acquireAlone()).isFalse();
                assertThat(replays.acquireAlone()).isTrue();
            }
            assertThat(second.acquireAlone()).isTrue();
        }
    }

    @Test
    void aSourceIsNotWonWhileItIsInFlightNorOnAJudgementThatIsOutOfDate() {
        Subject source = source("a.csv");
        KeptRegister.Kept kept = new KeptRegister.Kept(source.uri(), STATE, OptionalLong.empty(), true);
        try (Journal journal = open(Instant.EPOCH)) {
            DeliveryLog log = journal.deliveries(LANE);
            assertThat(log.contest(Map.of("1", source), Map.of()).won()).containsExactly("1");
            assertThat(log.contest(Map.of("1", source), Map.of()).won())
                    .as("a repeat")
                    .containsExactly("1");
            assertThat(log.contest(Map.of("2", source), Map.of()).won()).isEmpty();
            assertThat(log.inFlight()).containsExactly(source.uri());

            log.close(List.of("1"), List.of(kept), List.of());

            assertThat(log.contest(Map.of("3", source), Map.of()))
                    .isEqualTo(new DeliveryLog.Contest(Set.of(), List.of(kept)));
            assertThat(log.contest(Map.of("4", source), Map.of(source.uri(), kept))
                            .won())
                    .containsExactly("4");
        }
    }

    @Test
    void moreUnitsThanOneStatementTakesAreAllAnswered() {
        Map<String, Subject> taken = IntStream.range(0, 2500)
                .boxed()
                .collect(Collectors.toMap(number -> "unit" + number, number -> source(number + ".csv")));
        try (Journal journal = open(Instant.EPOCH)) {
            journal.deliveries(LANE).take(taken);
            assertThat(journal.intents(LANE).spent(taken.keySet())).isEmpty();

            journal.deliveries(LANE).release(taken.keySet());

            assertThat(journal.intents(LANE).spent(taken.keySet())).isEqualTo(taken.keySet());
        }
    }

    @Test
    void anAccountIsKeptWhateverItsErrorQuotes() {
        Optional<String> error = Optional.of("line 2: 'a\0b'");
        try (Journal journal = open(Instant.EPOCH)) {
            journal.runs()
                    .keep(List.of(new RunHistory.Account(
                            "job", Outcome.Status.FAILED, Instant.EPOCH, Duration.ZERO, error, Optional.empty())));

            assertThat(journal.runs()
                            .accounts("job", 5)
                            .get(0)
                            .account()
                            .error()
                            .orElseThrow())
                    .matches("line 2: 'a.b'");
        }
    }

    protected String firstScript() throws IOException {
        try (InputStream script = getClass().getResourceAsStream("1.sql")) {
            return new String(script.readAllBytes(), UTF_8);
        }
    }

    protected static Subject source(String name) {
        return new Subject.Source(new DataUri(name, "inbox"), List.of(), STATE, Optional.empty());
    }

    private static KeptRegister.Kept kept(String version, String identity) {
        return new KeptRegister.Kept(
                new DataUri("a.csv", "inbox"), new Fingerprint(1, version, identity), OptionalLong.of(5), true);
    }

    private static Parked parked(String uid) {
        return new Parked(
                uid,
                new Parked.Incident("job", Optional.empty(), "load", Optional.empty(), "Broken.", Instant.EPOCH, "{}"),
                new Parked.Original(
                        new DataUri("c.csv", "inbox"), "c.csv", "c", MediaType.parse("text/csv"), List.of(), true),
                Parked.Form.BYTES,
                new DataUri(uid, "parking"));
    }

    private static ParkingRegister.Arrival arrival(String uid, Span span) {
        return new ParkingRegister.Arrival(
                parked(uid), Optional.empty(), Disposal.KEEP, Optional.empty(), Optional.of(span));
    }
}
