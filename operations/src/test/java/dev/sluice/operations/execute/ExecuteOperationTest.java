package dev.sluice.operations.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExecuteOperationTest extends BenchTestBase {
    @Test
    void theFirstFailureStopsTheRestAndIsBlamed() {
        List<Resource> jobs = jobs();

        assertThatThrownBy(() -> bench.step("exec", "").process(jobs))
                .isInstanceOfSatisfying(
                        CulpritException.class,
                        failure -> assertThat(failure.culprits())
                                .extracting(FailedInput::input)
                                .containsExactly(jobs.get(1)))
                .hasMessageContaining("broke");
        assertThat(bench.read("ran@tmp")).isEqualTo("1\n2\n");
    }

    @Test
    void withoutStoppingEarlyAllRunBeforeTheStepFails() {
        assertThatThrownBy(() -> bench.step("execute", "stop-early: false").process(jobs()))
                .isInstanceOf(CulpritException.class);
        assertThat(bench.read("ran@tmp")).isEqualTo("1\n2\n3\n");
    }

    @Test
    void theResultsTellOfEachRunAndItsTarget() {
        bench.write("job1.txt@out", "from an earlier run");

        List<Output> outputs = bench.step("execute", "stop-early: false, fail-on-error: false, target-data-uri: '@out'")
                .process(jobs());

        Resource results = outputs.get(0).resource();
        assertThat(results.schema().names())
                .containsExactly("runtime_data_uri", "exit_code", "count", "latency", "data_uri", "error_message");
        assertThat(Bench.rows(results))
                .containsExactly(
                        "(job1.sh@md)@tmp|0|2|0|job1.txt@out|null",
                        "(job2.sh@md)@tmp|3|null|0|null|(job2.sh@md)@tmp ended with the exit code 3."
                                + " Its standard error ends: broke",
                        "(job3.sh@md)@tmp|0|0|0|job3.txt@out|null");
        assertThat(bench.read("job1.txt@out")).isEqualTo("a\nb\n");
        assertThat(bench.read("ran@tmp")).isEqualTo("1\n2\n3\n");
    }

    @Test
    void anotherInputIsAnErrorOrIsPassedOver() {
        List<Resource> inputs = List.of(jobs().get(0), bench.write("a.csv@inbox", "n\n"));

        assertThatThrownBy(() -> bench.step("execute", "").process(inputs))
                .hasMessageContaining("a.csv@inbox is not a runtime resource");
        assertThat(bench.path("ran@tmp")).doesNotExist();

        StepRun lenient = bench.step("execute", "strict-input: false, processing-type: stream, output: inputs");
        assertThat(lenient.process(inputs)).extracting(Output::resource).isEqualTo(inputs);
        assertThat(lenient.disposals()).containsEntry(inputs.get(1), Disposal.NEVER_REMOVE);
        assertThat(bench.read("ran@tmp")).isEqualTo("1\n");
    }

    @Test
    void targetsNeedATarget() {
        assertThat(problems("execute", "output-type: targets"))
                .singleElement()
                .asString()
                .contains("target-data-uri");
    }

    private List<Resource> jobs() {
        bench.write("job1.sh@md", "echo 1 >> ran; echo a; echo b");
        bench.write("job2.sh@md", "echo 2 >> ran; echo broke >&2; exit 3");
        bench.write("job3.sh@md", "echo 3 >> ran");
        return bench.select("(job*.sh@md)@tmp");
    }
}
