package dev.sluice.connections.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnMatchTest {
    private final ColumnMatch match = ColumnMatch.of(List.of("id", "ID", "Order ID", "a_b", "a-b", "#", "Größe"));

    @Test
    void prefersTheStrictestMatch() {
        assertThat(match.indexOf("ID")).hasValue(1);
        assertThat(match.indexOf("A-B")).hasValue(4);
        assertThat(match.indexOf("order_id")).hasValue(2);
        assertThat(match.indexOf("gro\u0308ße")).hasValue(6);
    }

    @Test
    void findsNothingWhereSeveralOrNoneMatch() {
        assertThat(match.indexOf("Id")).isEmpty();
        assertThat(match.indexOf("ab")).isEmpty();
        assertThat(match.indexOf("%")).isEmpty();
    }
}
