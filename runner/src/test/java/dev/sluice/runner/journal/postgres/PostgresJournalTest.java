package dev.sluice.runner.journal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.connections.uri.Glob;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.JournalContract;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Subject;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.site.Site;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostgresJournalTest extends JournalContract {
    private final TestDatabase pg = TestPostgres.freshDatabase();
    private TestSite site;

    @BeforeEach
    void openSite() {
        site = new TestSite(home).connection("pg", "{uri: '" + pg.url() + "'}");
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Override
    protected Journal open(Instant now) {
        Site node = site.open();
        return PostgresJournal.on(
                node.catalog().connection("pg"),
                node.connections(),
                Duration.ofSeconds(5),
                site.path("home"),
                Clock.fixed(now, ZoneOffset.UTC));
    }

    @Override
    protected TestDatabase makeFormatOne(String script) {
        pg.execute("create schema sluice_journal");
        TestDatabase schema = new TestDatabase(pg.url() + "&currentSchema=sluice_journal");
        schema.execute(script);
        return schema;
    }

    @Test
    void nodesThatStartTogetherMakeOneJournal() {
        List<Journal> nodes =
                Stream.generate(() -> open(Instant.EPOCH)).limit(6).toList();

        List<CompletableFuture<String>> ids = nodes.stream()
                .map(node -> CompletableFuture.supplyAsync(node::id, work -> new Thread(work).start()))
                .toList();

        assertThat(ids)
                .map(CompletableFuture::join)
                .containsOnly(pg.rows("select id from sluice_journal.journal").get(0));
        nodes.forEach(Journal::close);
    }

    @Test
    void aJournalFromANewerSluiceIsRefusedAndLeftUntouched() {
        pg.execute("create schema sluice_journal", "create table sluice_journal.journal as select 99 as format");

        try (Journal journal = open(Instant.EPOCH)) {
            assertThatThrownBy(journal::claimService)
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("newer Sluice");
        }

        assertThat(pg.rows("select tablename from pg_tables where schemaname = 'sluice_journal'"))
                .containsExactly("journal");
        assertThat(pg.number("select format from sluice_journal.journal")).isEqualTo(99);
    }

    @Test
    void aUserWhoMayNotMakeTheSchemaIsGivenTheStatementThatHelps() {
        String user = "loader_" + pg.rows("select current_database()").get(0);
        pg.execute("create user " + user);
        site.connection("pg", "{uri: '" + pg.url().replace("user=postgres", "user=" + user) + "'}");
        String statement = "create schema sluice_journal authorization " + user + ";";

        try (Journal journal = open(Instant.EPOCH)) {
            assertThatThrownBy(journal::id).isInstanceOf(InvalidException.class).hasMessageEndingWith(statement);
            pg.execute(statement);
            assertThat(journal.id()).isNotEmpty();
        }
    }

    @Test
    void aUserWhoMayNotUpgradeTheJournalIsToldWhoMay() throws IOException {
        String user = "loader_" + pg.rows("select current_database()").get(0);
        makeFormatOne(firstScript())
                .execute(
                        "create user " + user,
                        "grant all on schema sluice_journal to " + user,
                        "grant all on all tables in schema sluice_journal to " + user);
        site.connection("pg", "{uri: '" + pg.url().replace("user=postgres", "user=" + user) + "'}");

        try (Journal journal = open(Instant.EPOCH)) {
            assertThatThrownBy(journal::id)
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("the user who owns");
        }

        assertThat(pg.number("select format from sluice_journal.journal")).isEqualTo(1);
    }

    @Test
    void wildcardsPassOverItsTables() {
        pg.execute("create table delivery (id integer)");
        try (Journal journal = open(Instant.EPOCH)) {
            assertThat(journal.deliveries(LANE).open()).isEmpty();
        }

        for (String pattern : List.of("*", "*.*")) {
            assertThat(site.site().catalog().connection("pg").select(Glob.parse(pattern)))
                    .map(match -> match.content().uri().path())
                    .containsExactly("delivery");
        }
    }

    @Test
    void aLaneIsSharedOnlyWithThoseWhoShareIt() {
        try (Journal journal = open(Instant.EPOCH);
                Tenure one = joined(journal);
                Tenure other = joined(journal);
                Tenure alone = journal.tenure(LANE)) {
            one.journal().deliveries(LANE).take(Map.of("a", source("a.csv")));

            assertThat(alone.acquireAlone()).isFalse();
            assertThat(other.takeOver()).isFalse();
            assertThat(other.journal().deliveries(LANE).open()).isEmpty();
        }
    }

    @Test
    void allThatALostRunHeldGoesToOneOtherAndItCanChangeNothing() {
        try (Journal journal = open(Instant.EPOCH);
                Tenure lost = joined(journal)) {
            DeliveryLog log = lost.journal().deliveries(LANE);
            log.take(Map.of("a", source("a.csv"), "b", source("b.csv")));
            log.gather("w", List.of(new DeliveryLog.Member("a", ""), new DeliveryLog.Member("b", "")));
            Receipt.Lease lease = lost.leaseOn("w");
            assertThat(lease.term()).isZero();
            pg.execute("delete from sluice_journal.claim");

            try (Tenure heir = joined(journal);
                    Tenure late = joined(journal)) {
                assertThat(heir.takeOver()).isTrue();
                assertThat(late.takeOver()).isFalse();

                assertThatThrownBy(() -> log.release(List.of("a"))).isInstanceOf(LeaseLostException.class);
                assertThatThrownBy(lease::confirm).isInstanceOf(LeaseLostException.class);
                assertThatThrownBy(lost::check).isInstanceOf(LeaseLostException.class);
                assertThat(heir.journal().deliveries(LANE).open())
                        .map(OpenDelivery::windows)
                        .containsExactly(Map.of("", "w"), Map.of("", "w"));
                assertThat(heir.leaseOn("w").term()).isOne();
            }
        }
    }

    @Test
    void aSourceThatWasWonStaysWonWhenTheQuestionIsRepeated() {
        Subject source = source("a.csv");
        KeptRegister.Kept kept =
                new KeptRegister.Kept(source.uri(), new Fingerprint(1, "old", ""), OptionalLong.empty(), true);
        try (Journal journal = open(Instant.EPOCH);
                Tenure one = joined(journal)) {
            DeliveryLog log = one.journal().deliveries(LANE);
            log.contest(Map.of("a", source), Map.of());
            journal.deliveries(LANE).close(List.of(), List.of(kept), List.of());

            assertThat(log.contest(Map.of("a", source), Map.of()).won()).containsExactly("a");
            assertThat(log.contest(Map.of("b", source), Map.of(source.uri(), kept))
                            .won())
                    .isEmpty();
        }
    }

    @Test
    void aDeadRunIsWaitedForRatherThanTakenForOneThatIsRunning() {
        Lane replays = Lane.replaysOf("job");
        try (Journal journal = open(Instant.EPOCH);
                Tenure next = journal.tenure(replays)) {
            assertThat(journal.id()).isNotEmpty();
            pg.execute(
                    "insert into sluice_journal.claim values ('dead', 'job/replay', false, now() + interval '0.3s')");

            assertThat(next.acquireAlone()).isTrue();
            assertThat(next.leaseOn("entry").term()).isOne();
        }
    }

    @Test
    void aConnectionThatDiedWhileIdleIsNoOutage() {
        try (Journal journal = open(Instant.EPOCH)) {
            journal.runs().setStopped("job", true);
            pg.execute("select pg_terminate_backend(pid, 5000) from pg_stat_activity"
                    + " where datname = current_database() and application_name like 'Sluice node-%'");

            assertThat(journal.runs().isStopped("job")).isTrue();
        }
    }

    private static Tenure joined(Journal journal) {
        Tenure tenure = journal.tenure(LANE);
        assertThat(tenure.acquire(true)).isEqualTo(Tenure.Verdict.GRANTED);
        return tenure;
    }
}
