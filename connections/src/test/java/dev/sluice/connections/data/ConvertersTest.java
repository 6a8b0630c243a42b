package dev.sluice.connections.data;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.ColumnType.Kind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertersTest {
    private static final Map<String, ColumnType> TYPES = new TreeMap<>(Map.ofEntries(
            Map.entry("smallint", ColumnType.sized(Kind.INTEGER, 16)),
            Map.entry("bigint", ColumnType.BIGINT),
            Map.entry("decimal", ColumnType.DECIMAL),
            Map.entry("decimal(4,2)", ColumnType.decimal(4, 2)),
            Map.entry("decimal(2,2)", ColumnType.decimal(2, 2)),
            Map.entry("decfloat(3)", ColumnType.sized(Kind.DECIMAL, 3)),
            Map.entry("real", ColumnType.sized(Kind.FLOAT, 32)),
            Map.entry("double", ColumnType.DOUBLE),
            Map.entry("boolean", ColumnType.BOOLEAN),
            Map.entry("varchar(2)", ColumnType.sized(Kind.TEXT, 2)),
            Map.entry("date", ColumnType.DATE),
            Map.entry("time", ColumnType.TIME),
            Map.entry("timestamp(3)", ColumnType.sized(Kind.TIMESTAMP, 3)),
            Map.entry("timestamptz", ColumnType.TIMESTAMP_TZ),
            Map.entry("binary(2)", ColumnType.sized(Kind.BINARY, 2)),
            Map.entry("json", ColumnType.JSON)));

    private static Converter to(String type) {
        return Converters.between(new Column("c", ColumnType.UNTYPED), requireNonNull(TYPES.get(type)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smallint     | 010                        | 10
            smallint     | ' +7 '                     | 7
            smallint     | -32768                     | -32768
            smallint     | 12.00                      | 12
            smallint     | 1e3                        | 1000
            bigint       | 9223372036854775807        | 9223372036854775807
            bigint       | 1,234,567                  | 1234567
            decimal      | 1 234,50                   | 1234.50
            decimal      | −.5                        | -0.5
            decimal(4,2) | 99.500                     | 99.50
            decimal(2,2) | 0.25                       | 0.25
            decfloat(3)  | 0.001230                   | 0.00123
            real         | 16777216                   | 1.6777216E7
            double       | 0.10000000000000001        | 0.1
            double       | -inf                       | -Infinity
            boolean      | ' Yes'                     | true
            boolean      | 0                          | false
            varchar(2)   | 😀😀                       | 😀😀
            date         | 2024-02-29 00:00:00        | 2024-02-29
            date         | 2026/1/5                   | 2026-01-05
            date         | Jan 31, 2026               | 2026-01-31
            time         | 12:05 am                   | 00:05:00
            timestamp(3) | 2026-01-31                 | 2026-01-31T00:00:00
            timestamp(3) | 2026-03-29 02:30:00.120000 | 2026-03-29T02:30:00.12
            timestamptz  | 2026-01-31 10:00:00+01     | 2026-01-31T10:00:00+01:00
            binary(2)    | \\x00FF                    | \\x00ff
            binary(2)    | é                          | \\xc3a9
            json         | {"a": [1]}                 | {"a": [1]}
            smallint     | ''                         |
            date         | '  '                       |
            varchar(2)   | ''                         | ''
            """)
    void textArrivesExactly(String type, String text, @Nullable String expected) {
        assertThat(to(type).toText(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smallint     | 32768                      | -32768 to 32767
            bigint       | 9223372036854775808        | out of range
            bigint       | 1.5                        | whole number
            bigint       | 1e999999999                | not a number
            bigint       | ١٢                         | not a number
            bigint       | 1,23,456                   | not a number
            decimal      | 1,234                      | decimal-separator
            decimal(4,2) | 1.234                      | 2 digits after
            decimal(4,2) | 100                        | 2 digits before
            decfloat(3)  | 12.34                      | 3 digits
            real         | 16777217                   | 6 digits
            real         | 1e39                       | 3.4e38
            double       | 9007199254740993           | 15 digits
            double       | 1e-400                     | would be changed
            boolean      | 2                          | true or false
            varchar(2)   | abc                        | 3 characters
            date         | 2026-02-29                 | does not exist
            date         | 0000-01-01                 | 1 to 9999
            date         | 2026-01-31 10:00           | time of day
            date         | 03/04/2026                 | date-format
            time         | 2026-01-31 10:00           | has a date
            timestamp(3) | 2026-01-31T10:00:00.1234   | 3 decimal places
            timestamp(3) | 2026-01-31T10:00:00Z       | has an offset
            timestamptz  | 2026-01-31T10:00:00        | has no offset
            binary(2)    | abc                        | 3 bytes
            binary(2)    | \\xg                       | hexadecimal
            json         | {"a": 1} 2                 | not JSON
            """)
    void textThatWouldChangeIsRefused(String type, String text, String why) {
        assertThatThrownBy(() -> to(type).toText(text))
                .isInstanceOf(BadValueException.class)
                .hasMessageStartingWith("\"" + text + "\" ")
                .hasMessageContaining(why);
    }

    @Test
    void typedValuesAreHeldToTheSameRules() {
        assertThat(to("decimal").convert(Double.valueOf("2e23"))).isEqualTo(new BigDecimal("200000000000000000000000"));
        assertThat(to("smallint").convert(true)).isEqualTo(1L);
        assertThat(to("boolean").convert(1L)).isEqualTo(true);
        assertThat(to("real").convert(0.1)).isEqualTo(0.1);
        assertThat(to("json").convert(LocalDate.of(2026, 1, 31))).isEqualTo("\"2026-01-31\"");
        assertThatThrownBy(() -> to("real").convert(Math.PI)).hasMessageContaining("would be changed");
        assertThatThrownBy(() -> to("decimal").convert(Double.NaN)).hasMessageContaining("not a number");
        assertThatThrownBy(() -> to("date").convert(LocalDate.MAX)).hasMessageContaining("1 to 9999");
        assertThatThrownBy(() -> to("smallint").convert(40_000L)).hasMessageContaining("out of range");
    }

    @Test
    void aLongValueIsQuotedInShort() {
        assertThatThrownBy(() -> to("decimal").convert("9\n".repeat(100_000)))
                .hasMessage("\"" + "9 ".repeat(30) + "…\" is not a number.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bigint       | -12
            decimal(4,2) | 12.50
            date         | 2026-01-31
            timestamp(3) | 2026-01-31T10:00:00.5
            timestamptz  | 2026-01-31T10:00:00-03:30
            """)
    void canonicalTextIsNotRebuilt(String type, String text) {
        assertThat(to(type).toText(text)).isSameAs(text);
    }

    @Test
    void toTextAgreesWithConvert() {
        Spellings spellings = new Spellings(new Random(1));
        for (int round = 0; round < 5000; round++) {
            Column source = new Column("c", ColumnType.UNTYPED, true, spellings.notation(), "");
            String text = spellings.like(spellings.shape());
            TYPES.forEach((name, type) -> {
                Converter converter = Converters.between(source, type);
                assertThat(outcome(type, () -> converter.toText(text)))
                        .as("%s into %s", text, name)
                        .isEqualTo(outcome(type, () -> converter.convert(text)));
            });
        }
    }

    /** Numbers are compared in value, and the rest in spelling. */
    private static String outcome(ColumnType type, Supplier<@Nullable Object> conversion) {
        try {
            Object value = conversion.get();
            if (value == null) {
                return "null";
            }
            String text = Values.text(value);
            boolean fractional = type.kind() == Kind.DECIMAL || type.kind() == Kind.FLOAT;
            return fractional ? new BigDecimal(text).stripTrailingZeros().toString() : text;
        } catch (BadValueException refused) {
            return refused.getMessage();
        }
    }
}
