package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 63, 64, 65, 257, 2000})
    void givesEachItemToOneShareInOrder(int size) {
        List<Integer> items = IntStream.range(0, size).boxed().toList();

        List<List<Integer>> shares = Shares.sideBySide(items, List::copyOf);

        assertThat(shares.stream().flatMap(List::stream)).containsExactlyElementsOf(items);
    }

    @Test
    void throwsWhatAShareThrewOnceAllHaveEnded() {
        List<Integer> items = IntStream.range(0, 2000).boxed().toList();
        AtomicInteger seen = new AtomicInteger();

        assertThatThrownBy(() -> Shares.sideBySide(items, share -> {
                    seen.addAndGet(share.size());
                    if (share.contains(0)) {
                        throw new IllegalStateException("first");
                    }
                    return share;
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("first");
        assertThat(seen).hasValue(2000);
    }
}
