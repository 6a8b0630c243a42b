package dev.sluice.connections.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.format.SampleFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvNotationTest {
    private static final int MANY = 20_000;

    private static void isLeftAsTextAndRefused(SampleFile file, ColumnType type, String attribute) {
        assertThat(file.inferred(0)).isEqualTo(ColumnType.TEXT);
        assertThatThrownBy(() -> file.loaded(0, type))
                .isInstanceOf(BadValueException.class)
                .hasMessageContaining(attribute);
    }

    @Test
    void anotherColumnShowsTheDecimalComma() {
        SampleFile file = SampleFile.of("a;b;c\n1,234;1.234;1.000,5\n");
        assertThat(file.inferred(0)).isEqualTo(ColumnType.DECIMAL);
        assertThat(file.loaded(0, ColumnType.DECIMAL)).containsExactly("1.234");
        assertThat(file.inferred(1)).isEqualTo(ColumnType.BIGINT);
        assertThat(file.loaded(1, ColumnType.DECIMAL)).containsExactly("1234");
        assertThat(file.loaded(2, ColumnType.DECIMAL)).containsExactly("1000.5");
    }

    @Test
    void thousandsMayBeSetOffAsSpreadsheetsDo() {
        SampleFile file = SampleFile.of("a;b\n1\u00A0234,5;x\n1\u00A0500;x\n");
        assertThat(file.inferred(0)).isEqualTo(ColumnType.DECIMAL);
        assertThat(file.loaded(0, ColumnType.DECIMAL)).containsExactly("1234.5", "1500");
    }

    @Test
    void theLastRowCanShowIt() {
        SampleFile file = SampleFile.of("a;b\n" + "1.234;x\n".repeat(MANY) + "12,5;x\n");
        assertThat(file.loaded(0, ColumnType.DECIMAL)).startsWith("1234").endsWith("12.5");
    }

    @Test
    void aCommaThatNothingExplainsIsNotGuessed() {
        isLeftAsTextAndRefused(SampleFile.of("a;b\n1,234;x\n"), ColumnType.DECIMAL, "decimal-separator");
        isLeftAsTextAndRefused(SampleFile.of("a,b\n\"1,234\",1.5\n"), ColumnType.DECIMAL, "decimal-separator");
        isLeftAsTextAndRefused(SampleFile.of("a;b\n1.234;x\n1,5;x\n2.5;x\n"), ColumnType.DECIMAL, "decimal-separator");
    }

    @Test
    void aDecimalCommaIsRefusedOnceThePointHasBeenAssumed() {
        SampleFile file = SampleFile.of("a,b\n" + "1.234,x\n".repeat(MANY) + "\"12,5\",x\n");
        isLeftAsTextAndRefused(file, ColumnType.DECIMAL, "decimal-separator");
    }

    @Test
    void aMarkThatOnlyLateRowsShowIsTheSameWhicheverColumnAsksFirst() {
        SampleFile file = SampleFile.of("a,b\n" + "1,1\n".repeat(MANY) + "1,1.234\n\"1,5\",1\n");
        assertThat(file.inferred(1)).isEqualTo(ColumnType.BIGINT);
        assertThat(file.loaded(1, ColumnType.BIGINT)).endsWith("1234", "1");
        assertThat(file.loaded(0, ColumnType.DECIMAL)).endsWith("1.5");
    }

    @Test
    void theAttributeSettlesTheMark() {
        String text = "a;b\n1,234;x\n";
        assertThat(SampleFile.of(text).with("decimal-separator: ','").loaded(0, ColumnType.DECIMAL))
                .containsExactly("1.234");
        assertThat(SampleFile.of(text).with("decimal-separator: .").loaded(0, ColumnType.BIGINT))
                .containsExactly("1234");
        isLeftAsTextAndRefused(
                SampleFile.of("a;b\n12.5;x\n").with("decimal-separator: ','"), ColumnType.DECIMAL, "decimal-separator");
    }

    @Test
    void listsAddressesAndTelephoneNumbersStayText() {
        assertThat(SampleFile.of("a,b\n\"1,2\",1.5\n").inferred(0)).isEqualTo(ColumnType.TEXT);
        assertThat(SampleFile.of("a,b\n\"100,200,300\",x\n").inferred(0)).isEqualTo(ColumnType.TEXT);
        assertThat(SampleFile.of("a;b\n192.168.100.200;1,5\n").inferred(0)).isEqualTo(ColumnType.TEXT);
        assertThat(SampleFile.of("a;b\n912 345 678;1,5\n").inferred(0)).isEqualTo(ColumnType.TEXT);
    }

    @Test
    void aColumnShowsItsOwnOrderOfDayAndMonth() {
        SampleFile file = SampleFile.of("a,b\n" + "03/04/2026,03/04/2026\n".repeat(MANY) + "31/01/2026,1/31/2026\n");
        assertThat(file.inferred(0)).isEqualTo(ColumnType.DATE);
        assertThat(file.loaded(0, ColumnType.DATE)).startsWith("2026-04-03");
        assertThat(file.loaded(1, ColumnType.DATE)).startsWith("2026-03-04");
    }

    @Test
    void anOrderThatIsNotShownIsNotGuessed() {
        isLeftAsTextAndRefused(SampleFile.of("a,b\n03.04.2026,31.01.2026\n"), ColumnType.DATE, "date-format");
        isLeftAsTextAndRefused(SampleFile.of("a\n31/01/2026\n01/31/2026\n"), ColumnType.DATE, "date-format");
        isLeftAsTextAndRefused(SampleFile.of("a\n31/01/26\n"), ColumnType.DATE, "date-format");
    }

    @Test
    void theDateFormatSettlesTheOrderForTimestampsToo() {
        SampleFile file = SampleFile.of("a,b\n03/04/2026,3/4/2026 2:30 PM\n").with("date-format: MM/dd/yyyy");
        assertThat(file.loaded(0, ColumnType.DATE)).containsExactly("2026-03-04");
        assertThat(file.loaded(1, ColumnType.TIMESTAMP)).containsExactly("2026-03-04T14:30:00");
        assertThat(SampleFile.of("a\n20260131\n").with("date-format: yyyyMMdd").inferred(0))
                .isEqualTo(ColumnType.DATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DD/MM/YYYY", "dd/mm/yyyy", "%d/%m/%Y", "MM/yyyy", "dd/MM/yyyy hh:mm", "iso"})
    void aPatternThatCannotReadADateIsRefused(String pattern) {
        assertThatThrownBy(() -> SampleFile.attributes("date-format: '" + pattern + "'"))
                .hasMessageContaining("dd/MM/yyyy.");
    }

    @Test
    void aCleanFileIsOpenedOnce() {
        SampleFile file = SampleFile.of("a,b\n" + "12.50,2026-01-31\n".repeat(MANY));
        assertThat(file.loaded(0, ColumnType.DECIMAL)).hasSize(MANY);
        assertThat(file.opened()).isEqualTo(1);
    }

    @Test
    void aSmallFileIsOpenedOnceWhateverItsNotation() {
        SampleFile file = SampleFile.of("a;b;\n1.234;1,5;\n");
        assertThat(file.loaded(0, ColumnType.DECIMAL)).containsExactly("1234");
        assertThat(file.opened()).isEqualTo(1);
    }
}
