package dev.sluice.operations.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiffOperationTest extends BenchTestBase {
    private static final String BOOKS = "code,price,day\nA1,9.50,2026-01-31\nB2,12,\n";

    @Test
    void valuesAreEqualOnceConvertedAndTheKeyPairsThemInAnyOrder() {
        bench.postgres("pg")
                .execute(
                        "create table books (day timestamp, \"Code\" text primary key, price numeric(6,3))",
                        "insert into books values (null, 'B2', 12), ('2026-01-31', 'A1', 9.5)");
        Resource input = bench.write("books.csv@inbox", BOOKS);

        assertThat(report("target-data-uri: '@pg'", input)).endsWith("books.csv@inbox|books@pg|true|2|0");
        assertThatThrownBy(() -> report("target-data-uri: '@pg', equality-type: strict", input))
                .hasMessageContaining("the column day is date in books.csv and timestamp in books");
    }

    @Test
    void aDifferenceFailsItsInputAndSaysWhere() {
        bench.write("books.csv@out", BOOKS.replace("12", "13") + "C3,1,\n");

        assertThatThrownBy(() -> report("target-data-uri: '@out'", bench.write("books.csv@inbox", BOOKS)))
                .isInstanceOf(CulpritException.class)
                .hasMessageContainingAll("books.csv, line 3, column price is \"12\"", "\"13\"", "1 more");
    }

    @Test
    void withNoDriverTheOrderCountsAndNullIsNotEmptyText() {
        Resource input = bench.write("a.csv@inbox", "id,note\n1,\n2,x\n");
        bench.write("b.csv@out", "id,note\n2,x\n1,\"\"\n");

        assertThat(report("target-data-uri: b.csv@out, fail: false", input))
                .last()
                .asString()
                .endsWith("false|2|2");
        assertThat(report("target-data-uri: b.csv@out, fail: false, driver-columns: id", input))
                .last()
                .asString()
                .endsWith("false|2|1");
    }

    @Test
    void theUnifiedReportHasWhatDiffersOfAKeyThatRepeats() {
        bench.write("b.csv@out", "id,v\n1,b\n1,c\n3,z\n");
        Resource input = bench.write("a.csv@inbox", "id,v\n1,a\n1,b\n2,y\n");

        assertThat(report("target-data-uri: b.csv@out, driver-columns: id, report-type: unified, fail: false", input))
                .endsWith("-|1|a", "+|1|c", "-|2|y", "+|3|z");
    }

    @Test
    void moreRecordsThanOneBucketHoldsAreAllPaired() {
        List<String> lines = new ArrayList<>(
                IntStream.range(0, 80_000).mapToObj(id -> id + "," + id % 7).toList());
        Resource input = bench.write("a.csv@inbox", "id,v\n" + String.join("\n", lines));
        lines.set(41_234, "41234,99");
        Collections.shuffle(lines, new Random(1));
        bench.write("b.csv@out", "id,v\n" + String.join("\n", lines));

        assertThat(report("target-data-uri: b.csv@out, driver-columns: id, fail: false", input))
                .last()
                .asString()
                .endsWith("false|80000|1");
    }

    @Test
    void aColumnOnOneSideAndAnUnknownDriverAreNamed() {
        bench.write("b.csv@out", "id,extra\n1,x\n");
        Resource input = bench.write("a.csv@inbox", "id\n1\n");

        assertThatThrownBy(() -> report("target-data-uri: b.csv@out", input))
                .hasMessageContaining("extra is only in b.csv");
        assertThatThrownBy(() -> report("target-data-uri: b.csv@out, driver-columns: di", input))
                .hasMessageContaining("Did you mean \"id\"");
    }

    private List<String> report(String arguments, Resource input) {
        return Bench.rows(bench.step("diff", arguments).process(input).get(0).resource());
    }
}
