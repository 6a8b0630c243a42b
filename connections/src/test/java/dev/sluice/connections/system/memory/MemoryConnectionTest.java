package dev.sluice.connections.system.memory;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.Disk;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryConnectionTest {

    private static final Schema NUMBERS = Schema.of(new Column("n", ColumnType.BIGINT));

    private final Path scratch;
    private final MemoryConnection memory;

    MemoryConnectionTest(@TempDir Path scratch) {
        this.scratch = scratch;
        this.memory = MemoryConnection.in(scratch);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3000})
    void everyKindOfValueComesBackExactly(int times) {
        @Nullable
        Object[] values = {
            null,
            "",
            "größe\0😀",
            "alone \uD800",
            true,
            false,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            -1L,
            new BigDecimal("9.50"),
            new BigDecimal("-1234567890123456789012345678901234567890E+20"),
            -0.0,
            Double.NaN,
            LocalDate.MIN,
            LocalTime.MAX,
            LocalDateTime.MAX,
            OffsetDateTime.parse("1969-12-31T23:59:59.000000001-09:30"),
            new byte[] {0, -1}
        };
        Column comma = new Column("c", ColumnType.UNTYPED, true, new Notation(Optional.of(','), Optional.empty()), "");
        Schema schema = Schema.of(Collections.nCopies(values.length, comma));
        Scratch.Spool spool = memory.spool("all", schema);
        IntStream.range(0, times).forEach(row -> spool.add(values));
        spool.finish();
        assertThat(spool.content().schema(new Cancellation())).isEqualTo(schema);
        assertThat(rows(spool.content()))
                .hasSize(times)
                .allSatisfy(row -> assertThat(row).isEqualTo(values));
    }

    @Test
    void smallRowsTouchNoDiskAndClosingFreesTheRest() throws IOException {
        RowContent small = spool("small", 10);
        assertThat(scratch).isEmptyDirectory();
        RowContent large = spool("large", 100_000);
        Files.writeString(memory.newFolder().resolve("file"), "x");
        assertThat(Disk.contents(memory.newFolder())).isEmpty();
        assertThat(numbers(small)).hasSize(10);
        assertThat(numbers(large))
                .isEqualTo(numbers(large))
                .isEqualTo(LongStream.range(0, 100_000).boxed().toList());
        memory.close();
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void thousandsOfSpoolsFillAtOnceAndHoldNoFileOpen() throws IOException {
        Schema texts = Schema.of(new Column("t", ColumnType.TEXT));
        List<Scratch.Spool> spools =
                Stream.generate(() -> memory.spool("part", texts)).limit(10_000).toList();
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < spools.size(); i++) {
                spools.get(i).add(new Object[] {(i + "/" + round).repeat(40)});
            }
        }
        spools.forEach(Scratch.Spool::finish);
        assertThat(Disk.openFilesIn(scratch)).isZero();
        for (int i = 0; i < spools.size(); i += 97) {
            assertThat(rows(spools.get(i).content()).stream().map(row -> row[0]))
                    .containsExactly((i + "/0").repeat(40), (i + "/1").repeat(40), (i + "/2").repeat(40));
        }
    }

    @Test
    void rowsArePlacedByTheirNumberUnderTheResourcesName() {
        List<@Nullable Object[]> three = List.of(new Object[] {0L}, new Object[] {1L}, new Object[] {2L});
        for (RowContent content : List.of(spool("totals", 3), InlineRows.of("totals", NUMBERS, three))) {
            assertThat(content.uri()).hasToString("totals@memory");
            try (RowReader reader = content.open(ReadOptions.DEFAULT.inBatchesOf(2), new Cancellation())) {
                assertThat(requireNonNull(reader.next()).size()).isEqualTo(2);
                assertThat(requireNonNull(reader.next()).place(0)).hasToString("totals, row 3");
                assertThat(reader.next()).isNull();
            }
        }
    }

    @Test
    void textIsConvertedOrRefusedWithItsLine() {
        RowBatch text = RowBatch.builder(Schema.of(new Column("raw", ColumnType.UNTYPED)), "a.csv", Place.Unit.LINE)
                .add(2, new Object[] {"010"})
                .add(3, new Object[] {"ten"})
                .build();
        Scratch.Spool spool = memory.spool("typed", NUMBERS);
        assertThatThrownBy(() -> spool.append(text)).hasMessageStartingWith("a.csv, line 3, column raw");
        spool.append(text.slice(0, 1));
        spool.finish();
        assertThat(numbers(spool.content())).containsExactly(10L);
    }

    @Test
    void aScratchFolderThatCannotBeWrittenIsAnOutage() {
        MemoryConnection blocked = MemoryConnection.in(Disk.put(scratch, "file", ""));
        assertThatThrownBy(blocked::newFolder).isInstanceOf(UnavailableException.class);
    }

    @Test
    void onlyACommitShowsAndAMarkUndoesWhatFollowsIt() {
        try (TableTransaction transaction = memory.begin(WriteContext.plain())) {
            transaction.create("Orders", NUMBERS);
            insert(transaction, "orders", 1);
            TableTransaction.Mark mark = transaction.mark();
            insert(transaction, "orders", 2);
            mark.rollBack();
            insert(transaction, "orders", 3);
            assertThat(memory.resolve("orders").exists()).isFalse();
            transaction.commit(2);
        }
        try (TableTransaction aborted = memory.begin(WriteContext.plain())) {
            aborted.truncate("orders");
            assertThat(aborted.isEmpty("orders")).isTrue();
        }
        assertThat(numbers(memory.resolve("ORDERS"))).containsExactly(1L, 3L);
        assertThat(memory.select(Glob.parse("o*")))
                .map(Connection.Match::groups)
                .containsExactly(List.of("Orders", "rders"));
    }

    @Test
    void twoTransactionsThatMakeOneTableBothKeepTheirRows() {
        try (TableTransaction one = memory.begin(WriteContext.plain());
                TableTransaction other = memory.begin(WriteContext.plain())) {
            one.create("t", NUMBERS);
            other.create("t", NUMBERS);
            insert(one, "t", 1);
            insert(other, "t", 2);
            one.commit(1);
            other.commit(1);
        }
        assertThat(numbers(memory.resolve("t"))).containsExactly(1L, 2L);
    }

    @Test
    void columnsThatAreLeftOutAreNullUnlessTheyMayNotBe() {
        Column note = new Column("note", ColumnType.TEXT);
        try (TableTransaction transaction = memory.begin(WriteContext.plain())) {
            transaction.create("lax", Schema.of(note, NUMBERS.column(0)));
            transaction.create("strict", Schema.of(note.notNull(), NUMBERS.column(0)));
            insert(transaction, "lax", 1);
            assertThatThrownBy(() -> insert(transaction, "strict", 1)).isInstanceOf(RefusedException.class);
            transaction.commit(1);
        }
        assertThat(rows(memory.resolve("lax")).get(0)).containsExactly(null, 1L);
    }

    @Test
    void aReceiptIsKeptUntilItIsDeleted() {
        WriteContext context = new NotedIntent().context("unit");
        try (TableTransaction transaction = memory.begin(context)) {
            transaction.commit(7);
        }
        assertThat(memory.begin(context).committedBefore()).hasValue(7);
        assertThat(memory.receiptUnits(NotedIntent.OWNER)).containsExactly("unit");
        memory.deleteReceipts(NotedIntent.OWNER, Set.of("unit"));
        assertThat(memory.begin(context).committedBefore()).isEmpty();
    }

    @Test
    void aTableIsRemovedOnlyAsItWasPinned() {
        Fingerprint stale = replace("t", 1);
        Fingerprint present = replace("t", 2);
        assertThat(memory.removal().detach("t", stale, "token")).isFalse();
        assertThat(memory.removal().empty("t", present, "token")).isTrue();
        assertThat(numbers(memory.resolve("t"))).isEmpty();
        assertThat(memory.removal().detach("t", replace("t", 3), "token")).isTrue();
        assertThatThrownBy(() -> numbers(memory.resolve("t"))).hasMessageContaining("t@memory does not exist");
    }

    private Fingerprint replace(String table, long number) {
        try (TableTransaction transaction = memory.begin(WriteContext.plain())) {
            transaction.replace(table, NUMBERS);
            insert(transaction, table, number);
            transaction.commit(1);
        }
        return memory.resolve(table).pinned().fingerprint().orElseThrow();
    }

    private static void insert(TableTransaction transaction, String table, long number) {
        try (RowWriter writer = transaction.insert(table, NUMBERS.columns())) {
            writer.append(RowBatch.builder(NUMBERS, "source", Place.Unit.ROW)
                    .add(1, new Object[] {number})
                    .build());
            writer.finish();
        }
    }

    private RowContent spool(String name, long count) {
        try (Scratch.Spool spool = memory.spool(name, NUMBERS)) {
            LongStream.range(0, count).forEach(number -> spool.add(new Object[] {number}));
            spool.finish();
            return spool.content();
        }
    }

    private static List<Long> numbers(RowContent content) {
        return rows(content).stream().map(row -> (Long) requireNonNull(row[0])).toList();
    }

    private static List<@Nullable Object[]> rows(RowContent content) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        try (RowReader reader = content.open(ReadOptions.DEFAULT, new Cancellation())) {
            reader.forEach(batch -> IntStream.range(0, batch.size()).forEach(row -> rows.add(batch.row(row))));
        }
        return rows;
    }
}
