package dev.sluice.operations.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.csv.plain.PlainCsv;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.analysis.Profile;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** DuckDB reads a plain file itself. Whatever is taken for one must come out just as it does through our reader. */
class PlainFilesTest extends SqlTestBase {
    private static final int FILES = Integer.getInteger("files", 120);
    private static final int LONG_FILE_ROWS = 4000;
    private static final List<List<String>> FAMILIES = List.of(
            List.of("0", "7", "-12", "999999999999999999", "\"5\""),
            List.of("1", "0.5", "-0.0", "1.234", "19.90", "123456789012345678.12345678901234567890"),
            List.of("true", "false", "TRUE", "False"),
            List.of("2026-01-31", "0001-01-01", "2024-02-29", "9999-12-31"),
            List.of("2026-01-31", "2026-01-31T09:05:00", "2026-01-31 23:59:59.123456"),
            List.of("2026-01-31T09:05:00Z", "2026-01-31 09:05:00.5-03:30"),
            List.of(
                    "a",
                    " b ",
                    "Zürich",
                    "😀",
                    "\"x,y;z\"",
                    "\"say \"\"hi\"\"\"",
                    "\"\"",
                    "\"\"\"\"",
                    "NULL",
                    "\\N",
                    "#",
                    "'",
                    "\uFEFF"));
    private static final List<String> ODD = List.of(
            "",
            " ",
            "\"\"",
            "007",
            "+1",
            "-0",
            "1e3",
            "1.",
            " 1",
            "\"1,5\"",
            "9223372036854775808",
            "NaN",
            "yes",
            "tRue",
            "2026-02-30",
            "31/01/2026",
            "2026-01-31T09:05:00.1234567",
            "a\"b",
            " \"a\"",
            "\"a\" ",
            "\"a\nb\"",
            "\"open",
            "\t",
            "\r",
            "\n",
            "\u001A",
            "\0",
            ",",
            "\u00A0");

    private final Random random = new Random(20_260_131);

    @Test
    void aFileGivesTheSameRowsAndTypesEitherWay() throws IOException {
        StepRun ours = step("from input", "");
        StepRun theirs = step("from t", ", tables: [{name: t, source: a.csv}]");
        int plain = 0;
        for (int round = 0; round < FILES; round++) {
            String text = file();
            Resource file = bench.write("a.csv", text);
            if (random.nextInt(10) == 0) {
                Files.write(bench.path("a.csv"), text.getBytes(StandardCharsets.ISO_8859_1));
            }
            Optional<PlainCsv> examined = examine(file);
            if (examined.isPresent()) {
                plain++;
                Resource expected = ours.process(file).get(0).resource();
                Resource found = theirs.process().get(0).resource();
                assertThat(Bench.rows(found)).as(text).isEqualTo(Bench.rows(expected));
                assertThat(found.schema()).as(text).isEqualTo(expected.schema());
                assertThat(examined.get().rows()).as(text).isEqualTo(expected.count());
            }
        }
        assertThat(plain).isBetween(FILES / 4, FILES * 3 / 4);
    }

    @Test
    void oneValueAnywhereAmongManyBlocksCountsAsItDoesRowByRow() {
        StepRun theirs = step("from t", ", tables: [{name: t, source: a.csv}]");
        int plain = 0;
        for (int round = 0; round < 12; round++) {
            List<String> family = FAMILIES.get(round % FAMILIES.size());
            String lineEnd = pick(List.of("\n", "\r\n"));
            int rare = random.nextInt(LONG_FILE_ROWS);
            String stranger = pick(round % 3 == 0 ? ODD : pick(FAMILIES));
            String text = IntStream.range(0, LONG_FILE_ROWS)
                    .mapToObj(row -> (row == rare ? stranger : pick(family)) + "," + row + "," + "x".repeat(200))
                    .collect(joining(lineEnd, "value,row,padding" + lineEnd, pick(List.of("", lineEnd))));
            Resource file = bench.write("a.csv", text);

            Optional<PlainCsv> examined = examine(file);

            if (examined.isPresent()) {
                plain++;
                Profile.Field expected = Profile.of(List.of(file)).fields().get(0);
                assertThat(examined.get().columns().get(0).column().type())
                        .as(stranger)
                        .isEqualTo(expected.column().type());
                assertThat(examined.get().rows()).isEqualTo(LONG_FILE_ROWS);
                assertThat(theirs.process().get(0).resource().count()).isEqualTo(LONG_FILE_ROWS);
            }
        }
        assertThat(plain).isGreaterThan(6);
    }

    @Test
    void aLargeInputIsLookedThroughToItsEnd() {
        String start = "n,note\n" + "1234567,\"Zürich, \"\"CH\"\"\"\n".repeat(50_000);
        String query = "select count(*), max(n), max(note) from input";

        Resource clean = bench.write("a.csv@inbox", start + "0.5,a");
        assertThat(examine(clean)).isPresent();
        assertThat(rows(query, clean)).containsExactly("50001|1234567.0|a");
        assertThat(rows(query, bench.write("a.csv@inbox", start + "x,\"b\nc\"")))
                .containsExactly("50001|x|b\nc");
        Resource broken = bench.write("a.csv@inbox", start + "1,2,3\n");
        assertThatThrownBy(() -> rows(query, broken))
                .hasMessageStartingWith("a.csv, line 50002")
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure -> assertThat(failure.culprits().get(0).input()).isSameAs(broken));
    }

    @Test
    void theLongestPlainLinesFitTheBuffers() {
        String cell = "x".repeat(PlainCsv.LONGEST_LINE - 10);
        Resource file = bench.write("a.csv@inbox", "n,note\n" + ("1," + cell + "\n2,short\n").repeat(20));

        assertThat(examine(file)).isPresent();
        assertThat(rows("select count(*), sum(n), max(length(note)) from input", file))
                .containsExactly("40|60|" + cell.length());
    }

    private static Optional<PlainCsv> examine(Resource file) {
        try {
            return PlainCsv.examine(file.format(), file.asSource());
        } catch (DataException unreadable) {
            return Optional.empty();
        }
    }

    private String file() {
        String delimiter = pick(List.of(",", ",", ";", "\t", "|"));
        String lineEnd = pick(List.of("\n", "\r\n"));
        List<List<String>> columns = Stream.generate(() -> pick(FAMILIES))
                .limit(2 + random.nextInt(3))
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add(IntStream.range(0, columns.size())
                .mapToObj(index -> pick(List.of("c%d", "\"c %d\"", " é%d")).formatted(index))
                .collect(joining(delimiter)));
        for (int row = random.nextInt(7); row > 0; row--) {
            lines.add(
                    random.nextInt(40) == 0
                            ? ""
                            : columns.stream().map(this::value).collect(joining(delimiter)));
        }
        return String.join(lineEnd, lines) + pick(List.of(lineEnd, lineEnd, "", "\n"));
    }

    private String value(List<String> family) {
        int luck = random.nextInt(20);
        return luck < 2 ? pick(ODD) : luck < 4 ? "" : pick(family);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
