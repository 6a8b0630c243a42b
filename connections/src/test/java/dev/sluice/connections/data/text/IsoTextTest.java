package dev.sluice.connections.data.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.Values;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IsoTextTest {
    private static final List<String> SEEDS = List.of(
            "2024-02-29",
            "1900-02-28",
            "2026-12-31 23:59:59",
            "0001-01-01T00:00:00.000000001",
            "2026-04-30T10:20:30.50Z",
            "2026-01-31T10:20:30.5+17:59",
            "2026-01-31T10:20:30-00:30");
    private static final String CHARACTERS = "00112234569-+:.TZ ";

    @Test
    void whatIsReadByPositionIsWhatAFormatterReads() {
        Random random = new Random(2);
        int taken = 0;
        for (int round = 0; round < 30_000; round++) {
            StringBuilder changed = new StringBuilder(SEEDS.get(random.nextInt(SEEDS.size())));
            for (int changes = random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(changed.length());
                changed.replace(
                        at,
                        at + random.nextInt(2),
                        String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length()))));
            }
            String text = changed.toString();
            IsoText.Form form = IsoText.formOf(text);
            if (form == IsoText.Form.OTHER) {
                continue;
            }
            taken++;
            Temporal parsed = parse(form, text.replace(' ', 'T'));
            assertThat(IsoText.read(text)).as(text).isEqualTo(parsed);
            if (form != IsoText.Form.DATE && IsoText.isCanonical(text, 9)) {
                assertThat(Values.text(parsed)).isEqualTo(text);
            }
        }
        assertThat(taken).isGreaterThan(10_000);
    }

    private static Temporal parse(IsoText.Form form, String text) {
        return switch (form) {
            case DATE -> LocalDate.parse(text);
            case TIMESTAMP -> LocalDateTime.parse(text);
            default -> OffsetDateTime.parse(text);
        };
    }
}
