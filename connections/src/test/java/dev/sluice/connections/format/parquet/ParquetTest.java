package dev.sluice.connections.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.SampleFile;
import dev.sluice.connections.system.jdbc.duckdb.DuckDb;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private SampleFile madeBy(String query) throws SQLException, IOException {
        Path file = folder.resolve("made.parquet");
        try (java.sql.Connection database = DuckDb.inMemory(Map.of());
                Statement statement = database.createStatement()) {
            statement.execute("copy (" + query + ") to '" + file + "'");
        }
        return new SampleFile(Files.readAllBytes(file)).named("a.parquet");
    }
}
