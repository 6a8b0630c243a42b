package dev.sluice.connections.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamingTest {

    private static final Naming LOWER = new Naming(Naming.Folding.LOWER, 20);

    @ParameterizedTest
    @CsvSource({
        "foo-bar, foo_bar",
        "' Order  ID ', order_id",
        "Price (€), price",
        "Größe, größe",
        "注文 番号, 注文_番号",
        "नाम, नाम",
        "_id__2, _id__2",
        "2026 sales, _2026_sales",
        "%, _",
        "'a\";drop', a_drop"
    })
    void namesNeedNoQuotesAndStayAsTheyAreThen(String name, String sanitised) {
        assertThat(LOWER.sanitise(name)).isEqualTo(sanitised);
        assertThat(LOWER.sanitise(sanitised)).isEqualTo(sanitised);
    }

    @Test
    void namesFoldToTheDatabasesCase() {
        assertThat(new Naming(Naming.Folding.UPPER, 63).sanitise("Order id")).isEqualTo("ORDER_ID");
        assertThat(new Naming(Naming.Folding.NONE, 63).sanitiseAll(List.of("Id", "ID")))
                .containsExactly("Id", "ID_2");
    }

    @Test
    void longNamesAreCutBetweenCharactersAndStayApart() {
        List<String> names = Stream.of("a", "b")
                .map(end -> LOWER.sanitise("ü".repeat(30) + end))
                .toList();
        assertThat(names).doesNotHaveDuplicates().allMatch(name -> name.matches("ü{5}_\\p{XDigit}{8}"));
    }

    @Test
    void ofCollidingNamesTheOneThatNeedsNoChangeKeepsIt() {
        assertThat(LOWER.sanitiseAll(List.of("a b", "a_b", "a-b", "a_b_2")))
                .containsExactly("a_b_3", "a_b", "a_b_4", "a_b_2");
        assertThat(LOWER.sanitiseAll(List.of("x".repeat(20), "X".repeat(20))))
                .containsExactly("x".repeat(20), "x".repeat(18) + "_2");
    }
}
