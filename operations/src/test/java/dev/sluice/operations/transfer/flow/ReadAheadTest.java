package dev.sluice.operations.transfer.flow;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadAheadTest extends BenchTestBase {
    private final Cancellation cancellation = new Cancellation();

    @Test
    void aShortSourceIsReadByTheCallerAlone() {
        await().until(() -> !isReaderAtWork());
        try (ReadAhead rows = open(numbers(3000), ReadOptions.DEFAULT, 2000)) {
            assertThat(rows.forEach(batch -> assertThat(isReaderAtWork()).isFalse()))
                    .isEqualTo(3000);
        }
    }

    @Test
    void aLongSourceIsReadAheadAsFarAsTheBufferGoesAndNoLongerThanItIsOpen() {
        try (ReadAhead rows = open(numbers(50_000), ReadOptions.DEFAULT, 3000)) {
            skip(rows, 5);

            await().until(() -> isReaderWaiting() && rows.buffered() == 3000);
        }
        await().until(() -> !isReaderAtWork());
    }

    @Test
    void largeRecordsFillTheBufferSooner() {
        String text = "n\n" + ("x".repeat(100_000) + "\n").repeat(200);
        try (ReadAhead rows = open(text, ReadOptions.DEFAULT, 20_000)) {
            skip(rows, 3);

            await().until(ReadAheadTest::isReaderWaiting);
            assertThat(rows.buffered()).isBetween(1L, 50L);
        }
    }

    @Test
    void batchesMalformedRecordsAndAFailureComeAsInAPlainReading() {
        String text = numbers(7500) + "a,b,c\n" + numbers(3000) + "d,e,f\n" + numbers(1500) + "\"cut";
        Resource source = bench.write("a.csv@inbox", text);

        assertThat(events(options -> open(text, options, 2000)))
                .isEqualTo(events(source::openRows))
                .anyMatch(event -> event.contains("line 7502"));
    }

    @Test
    void aCancellationIsMetBeforeTheRowsThatAreBuffered() {
        try (ReadAhead rows = open(numbers(50_000), ReadOptions.DEFAULT, 3000)) {
            skip(rows, 5);
            await().until(() -> rows.buffered() > 0);

            cancellation.cancel();

            assertThatThrownBy(rows::next).isInstanceOf(CancellationException.class);
        }
    }

    private ReadAhead open(String text, ReadOptions options, int bufferSize) {
        return new ReadAhead(bench.write("a.csv@inbox", text), options, bufferSize, cancellation);
    }

    private static List<String> events(Function<ReadOptions, RowReader> open) {
        List<String> events = new ArrayList<>();
        Consumer<Object> note = event -> events.add(Thread.currentThread().getName() + ": " + event);
        try (RowReader rows = open.apply(ReadOptions.DEFAULT.onMalformed(record -> note.accept(record.error())))) {
            rows.forEach(batch -> note.accept(batch.place(0) + " +" + batch.size()));
        } catch (DataException failure) {
            note.accept(failure);
        }
        return events;
    }

    private static void skip(RowReader rows, int batches) {
        IntStream.range(0, batches).forEach(batch -> assertThat(rows.next()).isNotNull());
    }

    private static boolean isReaderAtWork() {
        return readers().findAny().isPresent();
    }

    private static boolean isReaderWaiting() {
        return readers().anyMatch(thread -> thread.getState() == Thread.State.WAITING);
    }

    private static Stream<Thread> readers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("sluice-reader"));
    }

    private static String numbers(int count) {
        return IntStream.range(0, count).mapToObj(n -> n + "," + n + "\n").collect(joining("", "n,m\n", ""));
    }
}
