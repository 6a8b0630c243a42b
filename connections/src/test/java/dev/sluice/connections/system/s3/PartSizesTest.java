package dev.sluice.connections.system.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartSizesTest {
    @ParameterizedTest
    @ValueSource(longs = {PartSizes.SMALLEST, 16L << 20, PartSizes.LARGEST})
    void theAllowedPartsHoldFiveTebibytesAndNoneIsTooSmallOrLarge(long first) {
        LongSummaryStatistics parts = IntStream.rangeClosed(1, PartSizes.MOST_PARTS)
                .mapToLong(new PartSizes(first)::of)
                .summaryStatistics();
        assertThat(parts.getMin()).isEqualTo(first);
        assertThat(parts.getMax()).isLessThanOrEqualTo(PartSizes.LARGEST);
        assertThat(parts.getSum()).isGreaterThan(5L << 40);
        assertThat(new PartSizes(first).of(5000)).isEqualTo(first);
    }

    @Test
    void aSizeThatS3RefusesIsRefused() {
        assertThatThrownBy(() -> PartSizes.checked(5_000_000)).hasMessageContaining("5MiB");
    }
}
