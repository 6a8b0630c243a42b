package dev.sluice.operations.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import org.junit.jupiter.api.Test;

class TextTransferTest extends BenchTestBase {
    @Test
    void aTextIsReadAsItsLinesWhateverEndsThem() {
        Resource text = bench.write("a.log@inbox", "\uFEFFone, \"1\"\r\n\r\n007\rlast");

        assertThat(text.schema().names()).containsExactly("lines");
        assertThat(Bench.rows(text)).containsExactly("one, \"1\"", "", "007", "last");
    }

    @Test
    void aLineEndMayStraddleTwoReads() {
        Resource text = bench.write("a.txt@inbox", "x\r\n".repeat(20_000));

        assertThat(Bench.rows(text)).hasSize(20_000).containsOnly("x");
    }

    @Test
    void rowsAreWrittenWithTabsAndNoHeader() {
        bench.step("copy", "target-data-uri: a.txt@out").process(bench.write("a.csv@inbox", "a,b\n1,\n2,x y\n"));

        assertThat(bench.read("a.txt@out")).isEqualTo("1\t\n2\tx y\n");
    }

    @Test
    void rowsOfAnyColumnsAreAddedOnALineOfTheirOwn() {
        bench.write("a.txt@out", "cut short");

        bench.step("insert", "target-data-uri: a.txt@out").process(bench.write("a.csv@inbox", "a,b\n1,2\n"));

        assertThat(bench.read("a.txt@out")).isEqualTo("cut short\n1\t2\n");
    }
}
