package dev.sluice.operations.condition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.testing.BenchTestBase;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.Value;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionOperationTest extends BenchTestBase {
    private static final String BRANCHES = """
            branches:
              - {name: big, if: n > 10, then: "big {{ n }}"}
              - {name: never, if: n > 5 and n < 5, then: "{{ undefined }}"}
              - {name: some, if: n > 0, then: some}
            default: "none of {{ n }}"
            """;

    @ParameterizedTest
    @CsvSource({"11, big 11, 0", "1, some, 2", "0, none of 0, -1"})
    void theFirstBranchThatHoldsWinsAndOnlyItsTextIsRendered(long n, String result, long index) {
        StepRun step = bench.give("n", Value.of(n)).step("condition", BRANCHES);

        step.process();

        assertThat(step.data())
                .isEqualTo(Map.of(
                        "result", Value.of(result), "matched", Value.of(index >= 0), "branch_index", Value.of(index)));
    }

    @Test
    void eachMistakeIsReportedAtItsBranch() {
        assertThat(bench.problems("condition", "branches:\n  - {if: '1 +'}\n  - {if: 'true', then: '{{'}\n"))
                .satisfiesExactly(
                        first -> assertThat(first).asString().contains(":2:"),
                        second -> assertThat(second).asString().contains(":3:"));
    }
}
