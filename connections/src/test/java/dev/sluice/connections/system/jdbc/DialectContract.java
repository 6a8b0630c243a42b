package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.people;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.progress.OverlapException;
import dev.sluice.connections.store.progress.Progress;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What every dialect does with transactions, receipts, removal and its pool, on top of its values. */
abstract class DialectContract extends ValueContract {
    /** A query that takes far longer than any test. */
    abstract String endlessQuery();

    /** Tables as the database itself lists them, so that litter shows. */
    abstract List<String> allTables();

    @Test
    void allThatATransactionDidIsRolledBackWithIt() {
        for (String table : List.of("replaced", "truncated", "added")) {
            createTable(db, table, PEOPLE);
            load(table, "9|Old");
        }
        try (TableTransaction transaction = db.begin(under("unit"))) {
            changeEverything(transaction);
        }
        assertThat(List.of("replaced", "truncated", "added"))
                .allSatisfy(table -> assertThat(read(table)).containsExactly("9|Old"));
        assertThat(db.receiptUnits("owner")).isEmpty();
        assertThat(allTables()).noneMatch(table -> table.contains("created") || table.contains("draft_"));

        try (TableTransaction transaction = db.begin(under("unit"))) {
            changeEverything(transaction);
            transaction.commit(4);
        }
        assertThat(allTables()).noneMatch(table -> table.contains("draft_"));
        assertThat(read("added")).containsExactly("9|Old", "1|New");
        assertThat(read("created")).containsExactly("1|New");
        assertThat(read("replaced")).containsExactly(replacement());
        assertThat(read("truncated")).containsExactly("1|New");
    }

    @Test
    void aTableMayBeReplacedByTheTransactionThatMadeIt() {
        try (TableTransaction transaction = begin()) {
            transaction.create("t", PEOPLE);
            insert(transaction, "T", text("1|First"));
            assertThat(transaction.isEmpty("t")).isFalse();
            transaction.replace("T", PEOPLE);
            assertThat(transaction.isEmpty("t")).isTrue();
            insert(transaction, "t", text("2|Second"));
            transaction.commit(1);
        }
        assertThat(read("t")).containsExactly("2|Second");
    }

    @Test
    void rowsOfOtherTablesNeverGoWithATable() {
        other.execute(
                "create table parent (id int primary key)",
                "create table child (id int references parent (id)"
                        + (has(Feature.CASCADING_DELETES) ? " on delete cascade)" : ")"),
                "insert into parent values (1)",
                "insert into child values (1)");
        try (TableTransaction transaction = begin()) {
            assertThatThrownBy(() -> transaction.truncate("parent")).isInstanceOf(InvalidException.class);
        }
        try (TableTransaction transaction = begin()) {
            assertThatThrownBy(() -> transaction.replace("parent", PEOPLE)).isInstanceOf(InvalidException.class);
        }
        assertThatThrownBy(() -> load("child", "2")).isInstanceOf(RefusedException.class);
        assertThat(read("child")).containsExactly("1");
    }

    @Test
    void aRefusedRowIsUndoneByItsMarkAndTheRestGoesOn() {
        other.execute("create table t (id int primary key, n int check (n > 0))");
        try (TableTransaction transaction = begin()) {
            insert(transaction, "t", text("1|1"));
            for (RowBatch bad : List.of(text("2|1", "1|1"), text("3|1", "4|0"), text("5|1", "6|six"))) {
                TableTransaction.Mark mark = transaction.mark();
                assertThatThrownBy(() -> insert(transaction, "t", bad))
                        .isInstanceOfAny(RefusedException.class, BadRecordException.class)
                        .message()
                        .hasLineCount(1);
                assertThatThrownBy(() -> transaction.commit(0)).isInstanceOf(IllegalStateException.class);
                mark.rollBack();
            }
            TableTransaction.Mark mark = transaction.mark();
            insert(transaction, "t", text("2|2"));
            transaction.checkDeferred();
            mark.release();
            transaction.commit(2);
        }
        assertThat(read("t")).containsExactly("1|1", "2|2");
    }

    @Test
    void aReceiptTellsOfAnEarlierCommitUntilItIsPruned() {
        assertThat(db.receiptUnits("owner")).isEmpty();
        db.deleteReceipts("owner", Set.of("a"));
        assertThat(commitUnder("a", 7)).isEmpty();
        assertThat(commitUnder("a", 8)).hasValue(7);
        assertThat(commitUnder("b", 0)).isEmpty();
        assertThat(db.receiptUnits("someone else")).isEmpty();

        db.deleteReceipts("owner", Set.of("a"));
        assertThat(db.receiptUnits("owner")).containsExactly("b");
        other.execute("drop table sluice_receipts");
        assertThat(commitUnder("b", 1)).isEmpty();
    }

    @Test
    void anAttemptWaitsForAnEarlierOneThatIsStillCommitting() throws Exception {
        Future<OptionalLong> second;
        try (TableTransaction first = db.begin(under("unit"))) {
            second = threads.submit(() -> commitUnder("unit", 2));
            await().until(() -> db.poolUsage().active() + db.poolUsage().waiting() >= 2);
            first.commit(1);
        }
        assertThat(second.get()).hasValue(1);
    }

    @Test
    void marksTellWhatIsLoadedWhateverTheUnitAndOutlastPruning() {
        assertThat(commitSpans(span("p", 0, 10), span("q", 0, 5), span("p", 12, 20)))
                .isTrue();
        db.deleteReceipts("owner", db.receiptUnits("owner"));

        assertThat(commitSpans(span("p", 5, 20))).isFalse();
        assertThatThrownBy(() -> commitSpans(span("p", 19, 21))).isInstanceOf(OverlapException.class);
        assertThatThrownBy(() -> commitSpans(span("p", 20, 30), span("q", 0, 5)))
                .isInstanceOfSatisfying(
                        OverlapException.class,
                        overlap -> assertThat(overlap.marks().values()).containsExactlyInAnyOrder(20L, 5L));
        assertThat(commitSpans(span("p", 20, 30), span("Q", 0, 5))).isTrue();
    }

    @Test
    void aNewOwnerWaitsForTheMarksThatAnEarlierOneIsStillCommitting() throws Exception {
        commitSpans(span("p", 0, 10));
        Future<?> second;
        try (TableTransaction first = db.begin(covering(span("p", 10, 20)))) {
            second = threads.submit(() -> await().ignoreExceptionsInstanceOf(UnavailableException.class)
                    .atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThat(commitSpans(span("p", 10, 15))).isFalse()));
            await().until(() -> db.poolUsage().active() + db.poolUsage().waiting() >= 2);
            first.commit(1);
        }
        second.get();
    }

    @Test
    void pipelinesThatCreateOneTableAtOnceAreAtWorstToldToWait() throws Exception {
        List<Future<?>> pipelines = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            String unit = "unit " + i;
            pipelines.add(threads.submit(() -> await().ignoreExceptionsInstanceOf(UnavailableException.class)
                    .atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> createAndFill(unit))));
        }
        for (Future<?> pipeline : pipelines) {
            pipeline.get();
        }
        assertThat(read("t")).hasSize(4);
    }

    @Test
    void stepsThatReadAndWriteAtOnceShareAPoolOfOne() throws Exception {
        other.execute("create table a (id bigint, name varchar(20))", "create table b (id bigint, name varchar(20))");
        Fixtures.load(db, "a", people(300));
        try (JdbcConnection narrow =
                Fixtures.connect(other.url(), folder, Arguments.none().with(JdbcKind.POOL_SIZE, 1))) {
            List<Future<?>> steps = new ArrayList<>();
            for (int i = 0; i < 4; i++) {
                boolean readerFirst = i % 2 == 0;
                steps.add(threads.submit(() -> copy(narrow, readerFirst)));
            }
            for (Future<?> step : steps) {
                step.get();
            }
            assertThat(narrow.poolUsage().max()).isOne();
        }
        assertThat(read("b")).hasSize(1200);
    }

    @Test
    void aCancellationEndsAStatementAndLeavesThePoolFit() {
        assumeTrue(has(Feature.CANCELLING));
        other.execute("create view slow as " + endlessQuery());
        Cancellation cancellation = new Cancellation();
        Future<Long> count = threads.submit(() -> db.resolve("slow").count(cancellation));
        await().until(() -> db.poolUsage().active() == 1);
        await().until(() -> {
            cancellation.cancel();
            return count.isDone();
        });
        assertThatThrownBy(count::get).hasCauseInstanceOf(CancellationException.class);
        assertThat(db.resolve("slow").exists()).isTrue();
    }

    @Test
    void aTableIsRemovedOnlyAsItWasPinned() {
        createTable(db, "t", PEOPLE);
        load("t", "1|Ada");
        Content stale = db.resolve("t").pinned();
        assertThat(stale.hasChanged()).isFalse();
        load("t", "2|Bo");
        assertThat(stale.hasChanged()).isTrue();
        Removal removal = db.removal();
        assertThat(removal.detach("t", stale.fingerprint().orElseThrow(), "token"))
                .isFalse();
        assertThat(removal.empty("t", stale.fingerprint().orElseThrow(), "token"))
                .isFalse();
        assertThat(read("t")).hasSize(2);

        Fingerprint full = db.resolve("t").pinned().fingerprint().orElseThrow();
        assertThat(List.of(removal.empty("t", full, "token"), removal.empty("t", full, "token")))
                .containsOnly(true);
        assertThat(read("t")).isEmpty();
        Fingerprint empty = db.resolve("t").pinned().fingerprint().orElseThrow();
        assertThat(List.of(removal.detach("t", empty, "token"), removal.detach("t", empty, "token")))
                .containsOnly(true);
        assertThat(db.resolve("t").exists()).isFalse();
    }

    private String replacement() {
        return has(Feature.REPLACING_COLUMNS) ? "New" : "1|New";
    }

    private void changeEverything(TableTransaction transaction) {
        insert(transaction, "added", text("1|New"));
        transaction.create("created", PEOPLE);
        insert(transaction, "created", text("1|New"));
        transaction.replace("replaced", has(Feature.REPLACING_COLUMNS) ? Schema.of(PEOPLE.column(1)) : PEOPLE);
        insert(transaction, "replaced", text(replacement()));
        transaction.truncate("truncated");
        insert(transaction, "truncated", text("1|New"));
    }

    private OptionalLong commitUnder(String unit, long records) {
        try (TableTransaction transaction = db.begin(under(unit))) {
            transaction.commit(records);
            return transaction.committedBefore();
        }
    }

    /** Whether there was anything to write. */
    private boolean commitSpans(Span... spans) {
        try (TableTransaction transaction = db.begin(covering(spans))) {
            transaction.commit(1);
            return transaction.committedBefore().isEmpty();
        }
    }

    private static WriteContext covering(Span... spans) {
        Optional<Receipt> named = under(UUID.randomUUID().toString()).receipt();
        return new WriteContext(
                named.map(receipt -> receipt.with(new Progress("step", List.of(spans)))), new Cancellation());
    }

    private static Span span(String sequence, long from, long to) {
        return new Span(new Sequence("reader", sequence), from, to);
    }

    private void createAndFill(String unit) {
        try (TableTransaction transaction = db.begin(under(unit))) {
            if (transaction.structure("t").isEmpty()) {
                transaction.create("t", PEOPLE);
            }
            insert(transaction, "t", text("1|" + unit));
            transaction.commit(1);
        }
    }

    private static void copy(JdbcConnection connection, boolean readerFirst) {
        Supplier<RowReader> open =
                () -> connection.resolve("a").open(ReadOptions.DEFAULT.inBatchesOf(50), new Cancellation());
        RowReader early = readerFirst ? open.get() : null;
        try (TableTransaction transaction = connection.begin(WriteContext.plain());
                RowReader rows = readerFirst ? early : open.get()) {
            transaction.commit(rows.forEach(batch -> insert(transaction, "b", batch)));
        }
    }
}
