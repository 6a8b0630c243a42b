package dev.sluice.connections.format.csv.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.text.Evidence;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.data.text.Numeral;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SamplesTest {
    private static final String CHARACTERS = "-019.e";

    /** The value that is left out may differ from the first of its build in nothing that decides a type. */
    @Test
    void leavesOutOnlyNumbersThatAreReadLikeOneThatItKept() {
        NumberReader numbers = new NumberReader(Optional.empty(), Evidence.NONE);
        Function<String, List<Object>> reading = text -> List.of(
                text.length(),
                text.startsWith("-"),
                numbers.plainPoint(text),
                numbers.recognise(text).map(Numeral::isAmbiguous));
        List<String> texts = List.of("");
        for (int length = 1; length <= 6; length++) {
            texts = texts.stream()
                    .flatMap(start -> CHARACTERS.chars().mapToObj(next -> start + (char) next))
                    .toList();
            Map<List<Object>, List<String>> alike = texts.stream().collect(Collectors.groupingBy(reading));
            List<String> kept = keptOf(texts);

            assertThat(kept.stream().map(reading).collect(Collectors.toSet())).isEqualTo(alike.keySet());
            assertThat(kept).hasSizeLessThan(texts.size());
        }
    }

    private static List<String> keptOf(List<String> texts) {
        byte[] line = (String.join(",", texts) + "\n").getBytes(UTF_8);
        Samples samples = new Samples(Arrays.copyOf(line, line.length + Samples.BYTES_READ));
        int from = 0;
        for (String text : texts) {
            samples.offer(0, from, from + text.length());
            from += text.length() + 1;
        }
        return samples.all().stream().map(Samples.Sample::value).toList();
    }
}
