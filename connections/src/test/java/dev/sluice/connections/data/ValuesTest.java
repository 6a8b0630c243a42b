package dev.sluice.connections.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void aDecimalIsAlwaysItsPlainDigits() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            BigInteger digits = new BigInteger(random.nextInt(100), random);
            BigDecimal decimal =
                    new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(16) - 4);

            assertThat(Values.text(decimal)).isEqualTo(decimal.toPlainString());
        }
    }
}
