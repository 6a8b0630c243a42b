package dev.sluice.connections.uri;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NaturalOrderTest {

    @Test
    void numbersOfAnyLengthCompareByValue() {
        List<String> ordered = List.of(
                "",
                "0",
                "9",
                "10",
                "a",
                "B",
                "b",
                "f",
                "f01",
                "f1",
                "f1a",
                "f01b",
                "f2",
                "f10",
                "f19",
                "f100",
                "f" + "9".repeat(30),
                "f1" + "0".repeat(30),
                "g");
        List<String> names = new ArrayList<>(ordered);
        Collections.shuffle(names, new Random(1));
        names.sort(NaturalOrder::compare);
        assertThat(names).isEqualTo(ordered);
    }

    @Test
    void theOrderIsTotal() {
        Random random = new Random(2);
        List<String> names = Stream.generate(() -> random.ints(random.nextInt(6), 0, 7)
                        .mapToObj(index -> "001aA._".substring(index, index + 1))
                        .collect(joining()))
                .distinct()
                .limit(400)
                .sorted(NaturalOrder::compare)
                .toList();
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                assertThat(Integer.signum(NaturalOrder.compare(names.get(i), names.get(j))))
                        .isEqualTo(Integer.compare(i, j));
            }
        }
    }
}
