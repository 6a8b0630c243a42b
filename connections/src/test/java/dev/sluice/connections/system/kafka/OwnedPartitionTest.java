package dev.sluice.connections.system.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.topic.Message;
import dev.sluice.connections.topic.Subscription;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OwnedPartitionTest {
    private final OwnedPartition partition =
            new OwnedPartition("g", "t", 0, Checkpoint.at("id", 0), () -> true, () -> true);

    @Test
    void whatIsSetAsideIsNotGivenBackWithItsWindow() {
        List<Hold> window = take(3, offset -> offset == 0);

        window.get(0).setAside();
        assertThat(partition.uncommitted()).contains(Checkpoint.at("id", 1));
        window.forEach(hold -> hold.giveBack(Map.of()));

        assertThat(partition.takeMove()).hasValue(1);
    }

    @Test
    void theGroupCanBeToldOfEveryBadMessageHoweverLongTheWindow() {
        List<Hold> window = new ArrayList<>();
        for (Hold hold : take(1000, offset -> offset % 2 == 1)) {
            if (hold.goesAlone()) {
                window.forEach(Hold::finish);
            }
            if (hold.span().from() % 2 == 1) {
                hold.setAside();
            } else {
                window.add(hold);
            }
            Checkpoint sent = partition.uncommitted().orElseThrow();
            assertThat(Checkpoint.parse(sent.offset(), sent.metadata())).isEqualTo(sent);
        }
    }

    @Test
    void spansThatAreSettledMayTouchAndOverlap() {
        Sequence sequence = partition.sequence();
        List.of(new Span(sequence, 2, 6), new Span(sequence, 3, 4), new Span(sequence, 7, 8), new Span(sequence, 6, 7))
                .forEach(partition::settle);

        assertThat(take(10, offset -> false))
                .map(Hold::span)
                .containsExactly(new Span(sequence, 0, 2), new Span(sequence, 8, 10));
        assertThat(partition.uncommitted().orElseThrow().settledAhead()).isEqualTo(Map.of(2L, 8L));
    }

    private List<Hold> take(int count, LongPredicate isBad) {
        List<Message> messages = LongStream.range(0, count)
                .mapToObj(offset -> new Message(offset, null, null))
                .toList();
        return partition.take(messages, count, message -> isBad.test(message.offset())).stream()
                .map(Subscription.Parcel::hold)
                .toList();
    }
}
