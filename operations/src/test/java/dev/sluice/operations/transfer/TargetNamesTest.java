package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.Transfers.PEOPLE;
import static dev.sluice.operations.transfer.Transfers.uris;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.testing.BenchTestBase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetNamesTest extends BenchTestBase {

    @Test
    void everyKindOfVariableNamesATarget() {
        bench.write("eu/web_7.csv@inbox", PEOPLE);
        String template = "$0/$1_$2/${input_logical_name}/${in_count}/${logicalName}/$name/${pipeline_name}/"
                + "${pipe_start_time}/${record_id}$$${rec_name}.csv@out";

        List<Output> outputs =
                bench.step("copy", "target-data-uri: '" + template + "'").process(bench.select("*/web_?.csv@inbox"));

        assertThat(uris(outputs))
                .startsWith("eu/web_7.csv/eu_7/web_7/2/web_7/Ada/bench/2026-01-31T09-05-00.123Z/1$Ada.csv@out");
    }

    @Test
    void everyAttributeNamesAFileWithinTheFolderAndATableWithinTheSchema() {
        bench.sqlite("db");
        Resource input = bench.write("eu/a.csv@inbox", PEOPLE);
        for (Attribute attribute : Attribute.values()) {
            for (String place : List.of(attribute.key() + "/x${input_%s}.csv@out", attribute.key() + "_${in_%s}@db")) {
                String template = place.replace("%s", attribute.key());

                Resource target = bench.step("copy", "target-data-uri: '" + template + "'")
                        .process(input)
                        .get(0)
                        .resource();

                assertThat(target.uri().path()).startsWith(attribute.key());
                assertThat(target.count()).as(template).isEqualTo(2);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stream", "batch"})
    void namesThatSanitisingWouldJoinAreToldApartAndStaySo(String type) {
        bench.sqlite("db");
        Resource dashed = bench.write("a-b.csv@inbox", "n\n1\n");
        Resource plain = bench.write("a_b.csv@inbox", "m\n2\n");
        String arguments = "target-data-uri: '@db', processing-type: " + type;

        List<String> tables = uris(bench.step("insert", arguments).process(dashed, plain));

        assertThat(tables).hasSize(2).doesNotHaveDuplicates().startsWith("a_b@db");
        assertThat(uris(bench.step("insert", arguments).process(plain))).containsExactly(tables.get(1));
        assertThat(uris(bench.step("insert", arguments).process(plain, dashed)))
                .containsExactly(tables.get(1), tables.get(0));
    }

    @Test
    void namesThatFindATableThatWasThereAllGoIntoIt() {
        TestDatabase db = bench.postgres("db");
        db.execute("create schema s", "create table s.a_b (n int)", "create table s.\"c-d\" (n int)");

        List<Output> outputs = bench.step("insert", "target-data-uri: 's.@db'")
                .process(Stream.of("a-b", "a_b", "c-d")
                        .map(name -> bench.write(name + ".csv@inbox", "n\n1\n"))
                        .toList());

        assertThat(uris(outputs)).containsExactly("s.a_b@db", "s.a_b@db", "s.c-d@db");
    }
}
