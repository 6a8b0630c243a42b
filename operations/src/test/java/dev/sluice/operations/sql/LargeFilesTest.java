package dev.sluice.operations.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.testing.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of a megabyte or more is read where it lies, and DuckDB cuts it into pieces for its threads. */
class LargeFilesTest extends SqlTestBase {
    private static final int MEGABYTE = 1 << 20;
    private static final String LARGE = "n,note\n" + ("1," + "x".repeat(1000) + "\n").repeat(1100);

    private final Random random = new Random(20_261_221);

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void emptyLinesBetweenPiecesChangeNoRow(String lineEnd) {
        assertReadAlike(lineEnd, List.of("", "", "a,b", "abc,"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void delimitersBesideQuotesChangeNoRow(String lineEnd) {
        assertReadAlike(lineEnd, linesOf("x", "\",\"", "\"a,\"", "\"\"\",\"\"\"", "\",,,\""));
        assertReadAlike(lineEnd, linesOf("x", "\" , \"", "\"a, \"", "\" ,a\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void otherQuotedValuesChangeNoRow(String lineEnd) {
        assertReadAlike(lineEnd, linesOf("x", " ", "\"\"", "\"\"\"\"", "\"a,a\"", "\"\"\"a\"\" a, a\""));
    }

    @Test
    void aSpaceBehindEachDelimiterIsNoPartOfTheValue() {
        Resource file = bench.write("a.csv", "city, note\n" + ("x".repeat(1000) + ", Porto\n").repeat(1100));

        assertThat(rows("select distinct note from input", file)).containsExactly("Porto");
    }

    @Test
    void aValueThatCannotBeLoadedIsBlamedOnItsOwnFile() {
        String rows = ("2026-01-31T09:05:00," + "x".repeat(1000) + "\n").repeat(1100);
        Resource bad = bench.write("bad.csv", "seen,note\n" + rows + "2300-01-01T00:00:00.1234567,x\n");
        Resource good = bench.write("good.csv", "n,m\n1,2\n");

        assertThatThrownBy(() -> rows("select count(*) from good, bad", good, bad))
                .hasMessageStartingWith("bad.csv, line 1102")
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure -> assertThat(failure.culprits().get(0).input()).isSameAs(bad));
    }

    @Test
    void theReasonForABadRowIsTheOneThatASmallFileHas() {
        assertThatThrownBy(() -> rows("from input", bench.write("a.csv", LARGE + "1,2,3\n")))
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure ->
                                assertThat(failure.culprits().get(0).reason()).isInstanceOf(BadRecordException.class));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from input, '%s/a.csv.bak.csv'",
                "from input, '%s/a*.csv'",
                "from input, '%s/a.csv/../a.csv.bak.csv'",
                "from input, read_text('%s/a.csv')",
                "copy (from input limit 1) to '%s/a.csv' (use_tmp_file false)",
                "from input; copy (select 1) to '%s/a.csv' (use_tmp_file false)",
                "from input, query('copy (select 1) to ''%s/a.csv''')"
            })
    void aQueryNeitherWritesTheFileNorReadsItsNeighbours(String query) {
        Resource file = bench.write("a.csv", LARGE);
        bench.write("a.csv.bak.csv", "n,note\n1,private\n");

        assertThatThrownBy(() -> rows(query.formatted(bench.path("a.csv").getParent()), file))
                .hasMessageFindingMatch("nothing but its tables|not a single query");
        assertThat(bench.read("a.csv")).isEqualTo(LARGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a*.csv", "a?.csv", "a[b].csv", "a'b.csv", "a\\b.csv", "n=2/a b.csv"})
    void aNameStaysText(String name) throws IOException {
        Files.createDirectories(bench.path("n=2"));
        Files.writeString(bench.path("ab.csv").resolveSibling(name), LARGE);
        Resource file = bench.select("**/*.csv").get(0);
        bench.write("ab.csv", "n,note\n5,other\n");

        assertThat(rows("select count(*), sum(n) from input", file)).containsExactly("1100|1100");
    }

    private static List<String> linesOf(String... values) {
        return Stream.of(values)
                .flatMap(first -> Stream.of(values).map(second -> first + "," + second))
                .toList();
    }

    /** The lines lie across the ends of the first two pieces, and the file ends soon behind the second. */
    private void assertReadAlike(String lineEnd, List<String> lines) {
        for (int round = 0; round < 8; round++) {
            StringBuilder text = new StringBuilder("a,b" + lineEnd);
            for (int border : List.of(MEGABYTE / 2, MEGABYTE)) {
                while (text.length() < border - 100) {
                    int room = border - 100 - text.length();
                    text.append("x,").append("x".repeat(Math.min(room, 20_000))).append(lineEnd);
                }
                while (text.length() < border + 30) {
                    text.append(lines.get(random.nextInt(lines.size()))).append(lineEnd);
                }
            }
            Resource file = bench.write("a.csv", text.toString());

            assertThat(shortened(rows("from input", file))).isEqualTo(shortened(Bench.rows(file)));
        }
    }

    private static List<String> shortened(List<String> rows) {
        return rows.stream()
                .map(row -> row.length() > 100 ? row.length() + " characters" : row)
                .toList();
    }
}
