package dev.sluice.connections.format.csv.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordsTest {
    private static final int SIZE = 40;

    @Test
    void findsWhatALookAtEachByteFinds() {
        Random random = new Random(20_261_221);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = new byte[SIZE + Long.BYTES];
            for (int at = 0; at < SIZE; at++) {
                bytes[at] = (byte) (random.nextInt(8) == 0 ? random.nextInt(256) : '0' + random.nextInt(10));
            }
            int from = random.nextInt(SIZE);

            assertThat(Words.nextNonDigit(bytes, from)).isEqualTo(first(bytes, from, each -> each < '0' || each > '9'));
            assertThat(Words.nextSpecial(bytes, from, (byte) ';', (byte) '"'))
                    .isEqualTo(first(bytes, from, each -> each < ' ' || each == ';' || each == '"'));
        }
    }

    private static int first(byte[] bytes, int from, IntPredicate wanted) {
        return IntStream.range(from, bytes.length)
                .filter(at -> wanted.test(bytes[at]))
                .findFirst()
                .orElseThrow();
    }
}
