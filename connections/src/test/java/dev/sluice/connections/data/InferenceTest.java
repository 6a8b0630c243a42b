package dev.sluice.connections.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.failure.Place;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferenceTest {
    private static final Column UNTYPED = new Column("c", ColumnType.UNTYPED);

    private static RowBatch batch(Column column, List<?> values) {
        RowBatch.Builder batch = RowBatch.builder(Schema.of(column), "in", Place.Unit.ROW);
        values.forEach(value -> batch.add(batch.size() + 1, new Object[] {value}));
        return batch.build();
    }

    private static ColumnType inferred(RowBatch... batches) {
        Inference inference = new Inference(batches[0].schema());
        Arrays.stream(batches).forEach(inference::add);
        return inference.result().column(0).type();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN      | true; FALSE
            INTEGER      | 0;-12; 7 ;;999999999999999999
            DECIMAL      | 1;1.234;0.00012345678901234567;1,234.50
            FLOAT        | 1;2.5;1e-3
            DATE         | 2026-01-31;31 Jan 2026
            TIMESTAMP    | 2026-01-31;2026-01-31 10:00
            TIMESTAMP_TZ | 2026-01-31T10:00:00Z;2026-01-31T10:00:00+01:00
            TEXT         | 1200;0870
            TEXT         | +351912345678
            TEXT         | 1234567890123456789
            TEXT         | 1.;2.
            TEXT         | 12E345
            TEXT         | 999999999999999999;1e3
            TEXT         | NaN
            TEXT         | yes;no
            TEXT         | true;1
            TEXT         | 2026-02-30
            TEXT         | 10:30
            TEXT         | 2026-01-31T10:00:00Z;2026-01-31T10:00:00
            TEXT         | ; ;
            """)
    void choosesTheNarrowestTypeThatDamagesNothing(Kind kind, String values) {
        assertThat(inferred(batch(UNTYPED, List.of(values.split(";", -1)))).kind())
                .isEqualTo(kind);
    }

    @Test
    void mergesResourcesWithTheirOwnNotationsAndTypes() {
        ColumnType small = ColumnType.sized(Kind.INTEGER, 16);
        RowBatch integers = batch(UNTYPED.typed(small), List.of(1L));
        Column german = new Column("c", ColumnType.UNTYPED, true, new Notation(Optional.of(','), Optional.empty()), "");
        assertThat(inferred(integers, integers, batch(UNTYPED, List.of()))).isEqualTo(small);
        assertThat(inferred(integers, batch(UNTYPED, List.of("70000")))).isEqualTo(ColumnType.BIGINT);
        assertThat(inferred(batch(UNTYPED, List.of("2.5")), batch(german, List.of("1,5")), integers))
                .isEqualTo(ColumnType.DECIMAL);
        assertThat(inferred(integers, batch(UNTYPED.typed(ColumnType.DOUBLE), List.of(0.5))))
                .isEqualTo(ColumnType.DOUBLE);
        assertThat(inferred(integers, batch(UNTYPED.typed(ColumnType.TEXT), List.of("1"))))
                .isEqualTo(ColumnType.TEXT);
    }

    @Test
    void theInferredTypeTakesEveryValueThatWasSeen() {
        Random random = new Random(2);
        Spellings spellings = new Spellings(random);
        Set<Kind> reached = EnumSet.noneOf(Kind.class);
        for (int round = 0; round < 20_000; round++) {
            Column column = new Column("c", ColumnType.UNTYPED, true, spellings.notation(), "");
            List<String> values = Stream.generate(spellings::shape)
                    .limit(random.nextInt(1, 4))
                    .map(spellings::like)
                    .toList();
            ColumnType type = inferred(batch(column, values));
            Converter converter = Converters.between(column, type);
            for (String value : values) {
                assertThat(converter.convert(value) != null || value.isBlank())
                        .as("%s as %s", values, type)
                        .isTrue();
            }
            reached.add(type.kind());
        }
        assertThat(reached).hasSize(8);
    }
}
