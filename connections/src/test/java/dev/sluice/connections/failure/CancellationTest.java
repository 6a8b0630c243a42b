package dev.sluice.connections.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CancellationTest {

    private final Cancellation cancellation = new Cancellation();
    private final List<String> unblocked = new ArrayList<>();

    @Test
    void workIsRefusedFromTheCancelToTheReset() {
        cancellation.cancel();
        assertThatThrownBy(cancellation::check).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> cancellation.onCancel(() -> unblocked.add("late")))
                .isInstanceOf(CancellationException.class);
        cancellation.reset();
        assertThat(cancellation.isCancelled()).isFalse();
        cancellation.cancel();
        assertThat(unblocked).isEmpty();
    }

    @Test
    void onlyOpenHooksAreCalled() {
        cancellation.onCancel(() -> unblocked.add("closed")).close();
        cancellation.onCancel(() -> unblocked.add("open"));
        cancellation.cancel();
        assertThat(unblocked).containsExactly("open");
    }

    @Test
    void aHookThatFailsKeepsNoOtherWorkBlocked() {
        for (String name : List.of("one", "other")) {
            cancellation.onCancel(() -> {
                unblocked.add(name);
                throw new IllegalStateException("closed already");
            });
        }
        cancellation.cancel();
        assertThat(unblocked).containsExactlyInAnyOrder("one", "other");
    }
}
