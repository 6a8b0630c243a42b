package dev.sluice.operations.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.Value;
import org.junit.jupiter.api.Test;

class PeopleOperationsTest extends BenchTestBase {

    @Test
    void notifySaysItsMessageAndPassesItsInputsOn() {
        Resource input = bench.resource("a.csv@inbox");
        StepRun step = bench.step("notify", "message: hello");

        assertThat(step.process(input)).containsExactly(Output.input(input));
        assertThat(step.notified()).containsExactly("hello");
    }

    @Test
    void promptTakesTheAnswerElseTheDefaultElseFails() {
        StepRun step = bench.step("prompt", "message: Go on?, default: no");
        step.answer("y");

        step.process();
        assertThat(step.data()).containsEntry("answer", Value.of("y"));
        step.process();
        assertThat(step.data()).containsEntry("answer", Value.of("no"));
        assertThatThrownBy(bench.step("prompt", "message: Which")::process)
                .hasMessageContaining("no answer to the prompt \"Which\"");
    }
}
