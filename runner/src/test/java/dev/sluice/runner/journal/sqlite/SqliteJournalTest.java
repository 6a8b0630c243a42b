package dev.sluice.runner.journal.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteJournalTest {
    private static final Lane LANE = Lane.of("job");
    private static final Fingerprint STATE = new Fingerprint(12, "1000", "77");

    @TempDir
    Path home;

    @Test
    void aJournalFromANewerSluiceIsRefusedAndLeftUntouched() throws IOException {
        Path file = home.resolve("journal.sqlite");
        new TestDatabase("jdbc:sqlite:" + file).execute("create table future (a)", "pragma user_version = 99");
        byte[] before = Files.readAllBytes(file);

        try (Journal journal = open(Instant.EPOCH)) {
            assertThatThrownBy(journal::claimService)
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("newer Sluice");
        }

        assertThat(file).hasBinaryContent(before);
        assertThat(home.toFile().list()).containsExactly("journal.sqlite");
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
                then.kept("job").update(List.of(kept));
                then.kept("job").missing(List.of(kept.uri()));

                assertThat(later.kept("job").returned(List.of(kept.uri())))
                        .isEqualTo(days < 7 ? List.of(kept) : List.of());
            }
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
    void aClaimIsExclusiveUntilItIsClosed() {
        try (Journal one = open(Instant.EPOCH);
                Journal other = open(Instant.EPOCH)) {
            Journal.Claim claim = one.claim(LANE).orElseThrow();
            assertThat(other.claim(LANE)).isEmpty();
            other.claim(Lane.replaysOf("job")).orElseThrow().close();

            claim.close();
            other.claim(LANE).orElseThrow().close();
        }
    }

    private Journal open(Instant now) {
        return SqliteJournal.in(home, Clock.fixed(now, ZoneOffset.UTC));
    }
}
