package dev.sluice.connections.failure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BadRecordExceptionTest {

    @Test
    void theMessageNamesResourcePlaceAndColumn() {
        BadRecordException bad = BadRecordException.inColumn(Place.line("a.csv", 3), "n", "\"x\" is not a number.");
        assertThat(bad).hasMessage("a.csv, line 3, column n: \"x\" is not a number.");
        assertThat(bad.reason()).isEqualTo("column n: \"x\" is not a number.");
        assertThat(new BadRecordException(new Place("orders", Place.Unit.ROW, 7), "Refused."))
                .hasMessage("orders, row 7: Refused.");
    }
}
