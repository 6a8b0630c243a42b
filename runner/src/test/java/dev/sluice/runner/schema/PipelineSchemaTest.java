package dev.sluice.runner.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schema against the product: of each manifest here, the two must say the same. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PipelineSchemaTest {
    private static final Path CHECKOUT = Path.of("..");
    private static final Pattern YAML_BLOCK = Pattern.compile("(?s)```yaml\n(.*?)```");
    private static final Pattern WHOLE_PIPELINE = Pattern.compile("(?m)^(kind: pipeline|pipeline:)$");
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    private TestSite site;
    private JsonNode printed;
    private Schema schema;

    @BeforeAll
    void printTheSchema(@TempDir Path folder) throws IOException {
        site = new TestSite(folder);
        printed = new ObjectMapper().readTree(site.sluice("schema").out());
        schema = REGISTRY.getSchema(printed);
    }

    @AfterAll
    void closeTheSite() {
        site.close();
    }

    @Test
    void itIsItselfAValidSchema() {
        // The validator has this one among its own resources.
        Schema draft =
                REGISTRY.getSchema(SchemaLocation.of(printed.path("$schema").asText()));
        assertThat(draft.validate(printed)).isEmpty();
    }

    @Test
    void everyExampleValidates() throws IOException {
        List<String> examples = texts("pipelines", ".yml").stream()
                .filter(text -> WHOLE_PIPELINE.matcher(text).find())
                .toList();
        assertThat(examples).hasSizeGreaterThan(5).allSatisfy(this::assertValidates);
    }

    @Test
    void everyPipelineAndListOfStepsInTheManualValidates() throws IOException {
        List<String> blocks = Stream.concat(texts("docs", ".md").stream(), texts(".", ".md").stream())
                // That page's pipeline uses the plugin that the page writes.
                .filter(page -> !page.startsWith("# Sluice in Java"))
                .flatMap(page -> YAML_BLOCK.matcher(page).results())
                .map(block -> block.group(1))
                .map(block -> block.startsWith("- operation:") ? "pipeline:\n" + block : block)
                .filter(block -> WHOLE_PIPELINE.matcher(block).find())
                .toList();
        assertThat(blocks).hasSizeGreaterThan(10).allSatisfy(this::assertValidates);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pipeline: [{op: print}]",
                "PIPELINE: [{OP: Print, ARGS: {Format: J_SON_L, printTableHeader: 'No', limit: '5'}}]",
                "pipeline: [{operation: print, name: 7, comment: , arguments: , when: true}]",
                "pipeline: [{op: print, args: {when: 1 > 0, limit: , format: pipe}}]",
                "pipeline: [{op: UPSERT, args: {target_uri: t@db, transfer-key-columns: id, output: result}}]",
                "pipeline: [{op: select, args: {dataSelectors: [a.csv, b.csv], stable-for: 1h 30m}}]",
                "pipeline: [{op: select, args: {data-selector: a.csv, dataDef: {columns: [a, {NAME: b, type: date}]}}}]",
                "pipeline: [{op: select, args: {data-selector: a.csv, data-def: {null-values: [NULL, 0, '-']}}}]",
                "pipeline: [{op: define, args: {data-resource: {data: [{Any_Key: 1}]}}}]",
                "pipeline: [{op: aggregate, args: {aggregations: {name: n, op: len}}}]",
                "pipeline: [{forEach: {in: '[1]', indexAs: n}, steps: [{for-each: {in: '[2]'}, steps: [{op: print}]}]}]",
                "{Kind: PIPELINE, SPEC: {args: {pollInterval: PT2S, strict_execution: no}, steps: [{op: print}]}}",
                "{kind: pipeline, spec: {results: {format: CSV, exclude: print}, steps: [{op: print}]}}",
                "{kind: pipeline, spec: {values: {n: 1, f: csv, b: true}, steps: [{op: print, args: {limit: '{{ n }}',"
                        + " format: '{{ f }}', print-table-header: '{{ b }}'}}]}}"
            })
    void itTakesWhatSluiceTakes(String manifest) {
        assertThat(check(manifest).problems()).noneMatch(Problem::isError);
        assertValidates(manifest);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pipeline: []",
                "pipeline: [print]",
                "pipeline: [{op: prnt}]",
                "pipeline: [{op: }]",
                "pipeline: [{name: lost}]",
                "pipeline: [{op: print, argument: {}}]",
                "pipeline: [{op: print, arguments: {limt: 1}}]",
                "pipeline: [{OP: PRINT, ARGS: {limt: 1}}]",
                "pipeline: [{op: print, args: {data-selector: a.csv}}]",
                "pipeline: [{op: print, args: {format: jsnl}}]",
                "pipeline: [{op: print, args: {LIMIT: many}}]",
                "pipeline: [{op: print, args: {print-table-header: maybe}}]",
                "pipeline: [{op: print, when: [a]}]",
                "pipeline: [{op: print, steps: [{op: print}]}]",
                "pipeline: [{op: upsert}]",
                "pipeline: [{op: upsert, args: {target-uri: }}]",
                "pipeline: [{op: upsert, args: {target-data-uri: }}]",
                "pipeline: [{op: select, args: {data-selector: a.csv, data-def: {delimitter: x}}}]",
                "pipeline: [{op: select, args: {data-selector: a.csv, data-def: {columns: [{name: a, typ: date}]}}}]",
                "pipeline: [{op: aggregate, args: {aggregations: [{name: n, op: summ, column: a}]}}]",
                "pipeline: [{for-each: {in: '[1]'}}]",
                "pipeline: [{for-each: {as: x}, steps: [{op: print}]}]",
                "pipeline: [{for-each: {in: '[1]'}, op: print, steps: [{op: print}]}]",
                "pipeline: [{for-each: {in: '[1]'}, steps: [{op: print, args: {limt: 1}}]}]",
                "{kind: pipeline, pipeline: [{op: print}]}",
                "{spec: {steps: [{op: print}]}}",
                "{kind: pipelin, spec: {steps: [{op: print}]}}",
                "{kind: pipeline, spec: {step: [{op: print}]}}",
                "{kind: pipeline, spec: {arguments: {pol-interval: 1s}, steps: [{op: print}]}}",
                "{kind: pipeline, spec: {arguments: {poll-interval: 1}, steps: [{op: print}]}}",
                "{kind: pipeline, spec: {results: {fromat: csv}, steps: [{op: print}]}}"
            })
    void itRefusesAMistakeOfForm(String manifest) {
        assertThat(check(manifest).problems()).anyMatch(Problem::isError);
        assertThat(schema.validate(manifest, InputFormat.YAML)).isNotEmpty();
    }

    @Test
    void aKeyComesWithItsHelpDefaultAndChoices() {
        JsonNode arguments = printed.at("/definitions/arguments/properties");
        assertThat(arguments.at("/on-error-action/description").asText()).startsWith("What happens to an input");
        assertThat(arguments.path("on-error-action").findValue("enum")).hasToString("[\"stop\",\"park\",\"discard\"]");
        assertThat(Stream.of("on-error-action", "window-max-size", "is-strict"))
                .map(key -> arguments.path(key).path("default").toString())
                .containsExactly("\"stop\"", "10000", "true");
    }

    @Test
    void aPluginsOperationIsInItWhateverItsKeysAreCalled(@TempDir Path folder) throws IOException {
        Path jar = Files.createDirectories(folder.resolve("plugins")).resolve("weigh.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("META-INF/services/" + Operation.class.getName()));
            zip.write(Weigh.class.getName().getBytes(UTF_8));
        }
        try (TestSite extended = new TestSite(folder)) {
            Schema withPlugin = REGISTRY.getSchema(extended.sluice("schema").out());
            String manifest = "pipeline: [{op: acme.weigh, args: {Max_Größe/Day: 64MB}}]";
            assertThat(withPlugin.validate(manifest, InputFormat.YAML)).isEmpty();
            assertThat(withPlugin.validate(manifest.replace("64MB", "64"), InputFormat.YAML))
                    .isNotEmpty();
            assertThat(withPlugin.validate(manifest.replace('.', 'x'), InputFormat.YAML))
                    .isNotEmpty();
            assertThat(schema.validate(manifest, InputFormat.YAML)).isNotEmpty();
        }
    }

    /** Known only through the jar that a test writes. */
    public static final class Weigh implements Operation {
        @Override
        public String name() {
            return "acme.weigh";
        }

        @Override
        public String help() {
            return "Weighs its inputs.";
        }

        @Override
        public ArgumentSpec arguments() {
            return ArgumentSpec.of(
                    Argument.of("max-größe/day", ValueTypes.SIZE, "The most.").required());
        }

        @Override
        public Step build(Arguments arguments, BuildContext context) {
            throw new InvalidException("A schema is made without building a step.");
        }
    }

    private void assertValidates(String manifest) {
        assertThat(schema.validate(manifest, InputFormat.YAML)).as(manifest).isEmpty();
    }

    private Checked check(String manifest) {
        return site.site().manifests().readText("sample", site.root(), manifest);
    }

    private static List<String> texts(String folder, String extension) throws IOException {
        List<String> texts = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(CHECKOUT.resolve(folder), "*" + extension)) {
            for (Path file : files) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }
}
