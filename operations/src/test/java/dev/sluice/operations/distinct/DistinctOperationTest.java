package dev.sluice.operations.distinct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.InlineRows;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistinctOperationTest extends BenchTestBase {
    @Test
    void aResourcePassesOnceInEachUnit() {
        Resource first = bench.write("a.csv@inbox", "n\n1\n");
        Resource other = bench.write("b.csv@inbox", "n\n1\n");
        StepRun distinct = bench.step("distinct", "");

        assertThat(distinct.process(first, other, bench.resource("a.csv@inbox")))
                .containsExactly(Output.input(first), Output.input(other));
        assertThat(distinct.nextUnit().process(first)).hasSize(1);
    }

    @Test
    void rowsThatMerelyShareANameAllPass() {
        Resource one = bench.catalog().resource(InlineRows.of("t", Schema.of(), List.of()));
        Resource two = bench.catalog().resource(InlineRows.of("t", Schema.of(), List.of()));

        assertThat(bench.step("distinct", "").process(one, two, one)).hasSize(2);
    }

    @Test
    void inAStreamItWaitsForTheWindow() {
        bench.pipelineType(ProcessingType.STREAM);

        assertThat(bench.build("distinct", "")).isInstanceOf(BatchStep.class);
    }
}
