package dev.sluice.operations.transfer;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded CSV with keys that repeat, and with the characters that bulk loaders give a meaning to. */
public final class RandomRows {
    public static final String HEADER = "id,s,i,n,f,d,ts,b\n";
    public static final String COLUMNS =
            "[{name: id, type: integer}, {name: s, type: varchar}, {name: i, type: bigint},"
                    + " {name: n, type: 'decimal(12, 3)'}, {name: f, type: double}, {name: d, type: date},"
                    + " {name: ts, type: timestamp}, {name: b, type: boolean}]";

    private static final List<String> PIECES = List.of(
            "a", "Zoë", "😀", " ", "\t", "\n", "\r\n", "\"", "'", ",", "\\", "\\N", "\\.", "NULL", "?", "--", "%", "0");

    private final Random random;

    public RandomRows(long seed) {
        this.random = new Random(seed);
    }

    public String csv(int rows) {
        return Stream.generate(this::row).limit(rows).collect(joining("", HEADER, ""));
    }

    private String row() {
        LocalDate day = LocalDate.of(1950, 1, 1).plusDays(random.nextInt(50_000));
        Stream<String> values = Stream.of(
                text(),
                Long.toString(random.nextLong() >> (5 + random.nextInt(59))),
                BigDecimal.valueOf(random.nextInt(), random.nextInt(3) + 1).toPlainString(),
                random.nextInt(1000) + ".5e" + (random.nextInt(20) - 10),
                day.toString(),
                Values.text(day.atStartOfDay().plus(random.nextInt(86_400_000), ChronoUnit.MILLIS)),
                Boolean.toString(random.nextBoolean()));
        return values.map(value -> random.nextInt(6) == 0 ? "" : value)
                .collect(joining(",", random.nextInt(60) + ",", "\n"));
    }

    private String text() {
        String text = random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(joining());
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
