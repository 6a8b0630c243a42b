package dev.sluice.operations.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorOperationTest extends BenchTestBase {
    @Test
    void failsOnEveryInputByDefaultAndNamesIt() {
        assertThatThrownBy(() -> bench.step("error", "").process(bench.resource("a.csv@inbox")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("a.csv@inbox");
    }

    @Test
    void countsAcrossTheDeliveriesOfAStreamAndPassesTheRestOn() {
        StepRun step = bench.step("error", "fail-every-n-count: 2");
        Resource input = bench.resource("a.csv@inbox");
        for (int round = 0; round < 2; round++) {
            assertThat(step.nextUnit().process(input)).containsExactly(Output.input(input));
            assertThatThrownBy(() -> step.nextUnit().process(input)).isInstanceOf(DataException.class);
        }
    }

    @Test
    void asABatchStepNamesNoCulprit() {
        StepRun step = bench.step("error", "processing-type: batch, fail-every-n-count: 2");
        List<Resource> inputs = List.of(bench.resource("a.csv@inbox"), bench.resource("b.csv@inbox"));
        assertThat(step.process(inputs)).extracting(Output::resource).isEqualTo(inputs);
        assertThatThrownBy(() -> step.process(inputs)).isExactlyInstanceOf(DataException.class);
    }

    @Test
    void hasNothingButItsInputsToSendOn() {
        assertThat(problems("error", "output: sources")).isEmpty();
        assertThat(problems("error", "output-type: results"))
                .singleElement()
                .asString()
                .contains("cannot send on results");
    }
}
