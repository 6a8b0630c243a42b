package dev.sluice.operations.tera;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A compiler on a fixed clock, and some values to render. */
abstract class TeraTestBase {
    static final Tera TERA = new Tera(Clock.fixed(Instant.parse("2025-07-04T21:05:09.250Z"), ZoneId.of("Asia/Tokyo")));
    static final Scope VALUES = scope("""
            ship: {name: "Ada <II>", crew: 12, draught: 3.5, flag: "", docked: true, pilot: null}
            ports: [Oslo, Cadiz, Brest]
            loads:
              - {good: salt, tons: 40, hold: {deck: 2}}
              - {good: Wool, tons: 7.5, hold: {deck: 1}}
              - {good: wool, tons: 40, hold: {deck: 2}, note: damp}
            tides: {low: 1, high: 6, "a.b": 9}
            key: high
            lines: "one\\n\\ntwo\\r\\nthree\\n"
            größe: 5
            """).over(Scope.of("price", Value.of(new BigDecimal("19.90"))));

    static Scope scope(String yaml) {
        return (MapValue) Value.ofYaml(
                Yaml.parse("values", yaml.getBytes(UTF_8), new Problems()).orElseThrow());
    }

    static String render(String text) {
        return render(text, VALUES);
    }

    static String render(String text, Scope scope) {
        return TERA.text("t", text).render(scope, new Cancellation());
    }

    static String render(Map<String, String> texts, String name) {
        return TERA.templates(texts).get(name).render(VALUES, new Cancellation());
    }

    /** A test for each line of the form {@code template ==> output}, in which ¶ is a line break. */
    static Stream<DynamicTest> outputs(String table) {
        return cases(table, (text, output) -> assertThat(render(text)).as(text).isEqualTo(output));
    }

    /** The same for lines of the form {@code expression ==> output}. */
    static Stream<DynamicTest> values(String table) {
        return outputs(table.replaceAll("(?m)^(.*) ==>", "{{ $1 }} ==>"));
    }

    /** A test for each line of the form {@code template ==> part of the message}. */
    static Stream<DynamicTest> failures(Class<? extends SluiceException> kind, String table) {
        return cases(
                table,
                (text, message) -> assertThatThrownBy(() -> render(text), "%s", text)
                        .isInstanceOf(kind)
                        .hasMessageContaining(message));
    }

    private static Stream<DynamicTest> cases(String table, BiConsumer<String, String> check) {
        return table.lines().map(line -> {
            String[] sides = line.replace('¶', '\n').split(" ==> ?", -1);
            return DynamicTest.dynamicTest(line, () -> check.accept(sides[0], sides[1]));
        });
    }
}
