package dev.sluice.connections.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.SampleFile;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetTest {
    @TempDir
    Path folder;

    @Test
    void anotherWritersTypesAreReadExactly() throws Exception {
        SampleFile file = madeBy(
                "select 12345678901234567890.10::decimal(30, 2) d, 18446744073709551615::ubigint u, 0.1::float f,"
                        + " '2026-01-31 10:00:00.123456789'::timestamp_ns t, '2026-01-31 10:00:00+01'::timestamptz z, [1, 2] l, {'a': 'x'} s");
        assertThat(file.kinds()).isEqualTo("DECIMAL DECIMAL FLOAT TIMESTAMP TIMESTAMP_TZ JSON JSON");
        assertThat(file.table())
                .endsWith(
                        "12345678901234567890.10|18446744073709551615|0.1|2026-01-31T10:00:00.123456789|2026-01-31T09:00Z|[1,2]|{\"a\":\"x\"}");
    }

    @Test
    void aDecimalIsAsFineAsItsValuesOrItsDeclaration() {
        Schema schema = Schema.of(
                new Column("a", ColumnType.DECIMAL),
                new Column("b", ColumnType.decimal(6, 3)),
                new Column("t", ColumnType.TIMESTAMP));
        LocalDateTime fine = LocalDateTime.parse("2026-01-31T10:00:00.123456789");
        SampleFile file = SampleFile.written(
                "a.parquet", schema, List.of(new Object[] {new BigDecimal("1.5"), BigDecimal.ONE, fine}, new Object[] {
                    new BigDecimal("0.25"), null, null
                }));
        assertThat(file.inferred(0)).isEqualTo(ColumnType.decimal(18, 2));
        assertThat(file.inferred(1)).isEqualTo(ColumnType.decimal(6, 3));
        assertThat(file.table()).contains(fine.toString());
    }

    @Test
    void whatWouldBeRoundedIsRefused() {
        Schema schema = Schema.of(new Column("a", ColumnType.DECIMAL));
        assertThatThrownBy(() -> SampleFile.written(
                        "a.parquet",
                        schema,
                        List.of(new Object[] {new BigDecimal("1e20")}, new Object[] {new BigDecimal("1e-20")})))
                .hasMessageContaining("row 2, column a")
                .hasMessageContaining("38 digits");
    }

    @Test
    void aFileThatIsCutIsTheDatasFault() throws Exception {
        byte[] whole = madeBy("select 1 a").bytes();
        assertThat(new SampleFile(Arrays.copyOf(whole, whole.length - 5))
                        .named("a.parquet")
                        .refusal())
                .startsWith("a.parquet cannot be read as Parquet")
                .doesNotContain("sluice-parquet");
    }

    @Test
    void damageFarIntoAFileIsNotTakenForItsEnd() throws Exception {
        byte[] bytes = madeBy("select md5(range::varchar) a from range(250000)").bytes();
        Arrays.fill(bytes, bytes.length * 6 / 10, bytes.length * 99 / 100, (byte) 0xff);
        assertThat(new SampleFile(bytes).named("a.parquet").refusal()).startsWith("a.parquet");
    }

    @Test
    void timesKeepTheirNanosecondsBothWays() {
        Schema schema = Schema.of(
                new Column("t", ColumnType.TIME),
                new Column("l", ColumnType.TIMESTAMP),
                new Column("z", ColumnType.TIMESTAMP_TZ));
        Object[] late = {
            LocalTime.MAX,
            LocalDateTime.parse("2261-12-31T23:59:59.999999999"),
            OffsetDateTime.parse("2026-01-31T10:00:00.000000001+01:00")
        };
        Object[] early = {
            LocalTime.MIN,
            LocalDateTime.parse("1969-12-31T23:59:58.000000001"),
            OffsetDateTime.parse("1678-01-01T00:00:00.999999999Z")
        };
        SampleFile file = SampleFile.written("a.parquet", schema, List.of(late, early, new Object[3]));

        assertThat(file.kinds()).isEqualTo("TIME TIMESTAMP TIMESTAMP_TZ");
        assertThat(file.table())
                .isEqualTo("t|l|z / 23:59:59.999999999|2261-12-31T23:59:59.999999999|2026-01-31T09:00:00.000000001Z"
                        + " / 00:00|1969-12-31T23:59:58.000000001|1678-01-01T00:00:00.999999999Z / ~|~|~");
        Object[] far = {null, LocalDateTime.parse("9999-12-31T00:00"), null};
        assertThatThrownBy(() -> SampleFile.written("a.parquet", schema, List.of(late, far)))
                .hasMessageContainingAll("row 2, column l", "1678 to 2261");
    }

    @Test
    void anInt96KeepsItsNanoseconds() throws Exception {
        // 1 ns after the midnight that starts Julian day 2,440,587.
        assertThat(HandMadeParquet.int96("0100000000000000" + "8b3d2500", false).table())
                .isEqualTo("a / 1969-12-31T00:00:00.000000001");
        assertThat(HandMadeParquet.int96("0100000000000000" + "8b3d2500", true).refusal())
                .contains("column a", "nanoseconds");
    }

    @Test
    void aDecimalOfMoreThan38DigitsIsReadExactly() {
        BigDecimal wide = new BigDecimal("-" + "9".repeat(38) + "." + "1".repeat(38));
        assertThat(HandMadeParquet.decimal(wide).table()).isEqualTo("a / " + wide);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            255::utinyint                                   | 255
            65535::usmallint                                | 65535
            4294967295::uinteger                            | 4294967295
            (-9223372036854775808)::bigint                  | -9223372036854775808
            '-0.99999999999999999999999999999999999999'::decimal(38, 38) | -0.99999999999999999999999999999999999999
            'ffffffff-0000-4000-8000-00000000000a'::uuid    | ffffffff-0000-4000-8000-00000000000a
            '0001-01-01'::date                              | 0001-01-01
            '1500-03-01 00:00:00.000001'::timestamp         | 1500-03-01T00:00:00.000001
            '1500-03-01 00:00:00.000001+00'::timestamptz    | 1500-03-01T00:00:00.000001Z
            [18446744073709551615::ubigint]                 | [18446744073709551615]
            [12345678901234567890.123456789::decimal(38, 9)] | [12345678901234567890.123456789]
            [1234567890123.45::decimal(15, 2)]              | [1234567890123.45]
            {'t': '2026-01-31 10:00:00.123456789'::timestamp_ns} | {"t":"2026-01-31 10:00:00.123456789"}
            {'t': '10:00:00.123456789'::time_ns}            | {"t":"10:00:00.123456789"}
            {'z': '2026-01-31 10:00:00+01'::timestamptz}    | {"z":"2026-01-31 09:00:00+00"}
            map {1: 'nan'::double, 2: '-inf'::double}       | {"1":"NaN","2":"-Infinity"}
            ['NaN', 'a"NaN']                                | ["NaN","a\\"NaN"]
            """)
    void valuesAtTheEdgesOfTheirTypesAreReadExactly(String value, String read) throws Exception {
        assertThat(madeBy("select " + value + " as a").table()).isEqualTo("a / " + read);
    }

    @Test
    void addedRowsTakeTheFilesTypesAndItsCompressionAndMetadataStay() throws Exception {
        SampleFile file = madeBy(
                "select 200::utinyint u, 1.5::decimal(18, 1) open, 1.5::decimal(4, 1) fixed",
                "compression zstd, kv_metadata {pandas: '{}'}");
        Path longer = Files.write(
                folder.resolve("longer.parquet"),
                file.followedBy(SampleFile.of("u,open,fixed\n7,2.25,3\n")).bytes());

        assertThat(new SampleFile(Files.readAllBytes(longer)).named("a.parquet").table())
                .isEqualTo("u|open|fixed / 200|1.50|1.5 / 7|2.25|3.0");
        try (java.sql.Connection database = DuckDb.inMemory(Map.of());
                Statement statement = database.createStatement();
                ResultSet kept = statement.executeQuery(
                        "select concat_ws(' ', typeof(u), compression, k.key::varchar, k.value::varchar)"
                                + " from '%1$s', parquet_metadata('%1$s'), parquet_kv_metadata('%1$s') k"
                                        .formatted(longer))) {
            assertThat(kept.next()).isTrue();
            assertThat(kept.getString(1)).isEqualTo("UTINYINT ZSTD pandas {}");
        }
        assertThatThrownBy(() -> file.followedBy(SampleFile.of("u,open,fixed\n7,2,3.25\n")))
                .hasMessageContaining("line 2, column fixed");
        assertThatThrownBy(() -> file.followedBy(SampleFile.of("u,open,fixed\n-7,2,3\n")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("-7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1]               | format parquet           | type of its column a
            interval 1 day    | format parquet           | type of its column a
            1                 | field_ids {a: 7}         | field id
            1                 | kv_metadata {rows: '1'}  | metadata "rows"
            """)
    void rowsAreNotAddedToAFileThatWouldLoseSomething(String value, String options, String lost) throws Exception {
        SampleFile file = madeBy("select " + value + " as a", options);
        assertThatThrownBy(() -> file.followedBy(SampleFile.of("a\n2\n")))
                .hasMessageContainingAll("Rows cannot be added to a.parquet", lost);
    }

    private SampleFile madeBy(String query) throws SQLException, IOException {
        return madeBy(query, "format parquet");
    }

    private SampleFile madeBy(String query, String options) throws SQLException, IOException {
        Path file = folder.resolve("made.parquet");
        try (java.sql.Connection database = DuckDb.inMemory(Map.of());
                Statement statement = database.createStatement()) {
            statement.execute("copy (" + query + ") to '" + file + "' (" + options + ")");
        }
        return new SampleFile(Files.readAllBytes(file)).named("a.parquet");
    }
}
