package dev.sluice.runner.reference;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.ResourceManifest;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Operations;
import dev.sluice.runner.manifest.Outline;
import dev.sluice.runner.manifest.WrittenStep;
import dev.sluice.runner.pipeline.Loop;
import dev.sluice.runner.pipeline.ResultsSettings;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.pipelinetest.file.Case;
import dev.sluice.runner.pipelinetest.file.Expected;
import dev.sluice.runner.pipelinetest.file.ExpectedFile;
import dev.sluice.runner.pipelinetest.file.ExpectedMail;
import dev.sluice.runner.pipelinetest.file.ExpectedParked;
import dev.sluice.runner.pipelinetest.file.ExpectedRequest;
import dev.sluice.runner.pipelinetest.file.ExpectedTable;
import dev.sluice.runner.pipelinetest.file.Given;
import dev.sluice.runner.pipelinetest.file.TestFileReader;
import dev.sluice.runner.site.ConfigurationKeys;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The pages of docs/reference, from the declarations that the product itself reads by. */
final class Reference {
    private static final ClassLoader BUILT_IN = Reference.class.getClassLoader();

    private Reference() {}

    /** By file name. */
    static Map<String, Page> pages() {
        return new TreeMap<>(Map.of(
                "operations.md",
                operations(),
                "pipeline.md",
                pipeline(),
                "configuration.md",
                configuration(),
                "connection.md",
                connections(),
                "data-def.md",
                dataDef(),
                "resource-manifest.md",
                resourceManifest(),
                "test.md",
                test(),
                "attributes.md",
                attributes()));
    }

    private static Page operations() {
        List<Operation> operations = Operations.load(BUILT_IN).all().stream()
                .filter(Reference::isProduct)
                .toList();
        Page page = new Page(
                "Operations",
                "What a step can do. Other spellings are in parentheses. Where a list is expected, one item may stand"
                        + " alone.");
        page.table(
                List.of("Operation", "Does"),
                operations.stream()
                        .map(each -> List.of(
                                "[" + Page.code(each.name()) + "](#" + each.name() + ")", firstSentence(each.help())))
                        .toList());
        for (Operation operation : operations) {
            page.heading(operation.name()).paragraph(operation.help());
            if (!operation.aliases().isEmpty()) {
                page.paragraph("Other names: " + Page.codeList(operation.aliases()) + ".");
            }
            page.arguments(operation.arguments());
        }
        return page;
    }

    private static Page resourceManifest() {
        return new Page(
                        "Resource manifest",
                        "The keys of `spec` in a [resource manifest](../runtime.md#resource-manifests).")
                .arguments(ResourceManifest.SPEC);
    }

    private static Page pipeline() {
        return new Page("Pipeline keys", "The keys of `spec` in a [manifest](../pipelines.md).")
                .arguments(Outline.SPEC_KEYS)
                .heading("arguments")
                .arguments(Settings.SPEC)
                .heading("A step")
                .arguments(WrittenStep.KEYS)
                .heading("for-each")
                .arguments(Loop.SPEC)
                .heading("results")
                .arguments(ResultsSettings.SPEC);
    }

    private static Page test() {
        return new Page("Test keys", "The keys of `spec` in a [pipeline's test](../testing.md).")
                .arguments(TestFileReader.SPEC_KEYS)
                .heading("A case")
                .arguments(Case.SPEC)
                .heading("given")
                .arguments(Given.SPEC)
                .heading("expect")
                .arguments(Expected.SPEC)
                .heading("An expected table")
                .arguments(ExpectedTable.SPEC)
                .heading("An expected file")
                .arguments(ExpectedFile.SPEC)
                .heading("A parked resource")
                .arguments(ExpectedParked.SPEC)
                .heading("A mail")
                .arguments(ExpectedMail.SPEC)
                .heading("A request")
                .arguments(ExpectedRequest.SPEC);
    }

    private static Page configuration() {
        return new Page("Configuration keys", "The keys of `spec` in the [configuration](../configuration.md).")
                .arguments(ConfigurationKeys.SPEC);
    }

    private static Page connections() {
        Page page = new Page("Connections", "A connection's `uri` decides its kind. Every kind takes these keys.")
                .arguments(ConnectionSettings.COMMON);
        ServiceLoader.load(ConnectionKind.class, BUILT_IN).stream()
                .map(ServiceLoader.Provider::get)
                .filter(Reference::isProduct)
                .sorted(Comparator.comparing(ConnectionKind::title))
                .forEach(kind ->
                        page.heading(kind.title()).paragraph(kind.help()).arguments(kind.arguments()));
        return page;
    }

    private static Page dataDef() {
        Page page = new Page(
                        "data-def",
                        "What you say of a resource, beyond what can be seen in it: these keys, and the attributes of its"
                                + " format.")
                .arguments(DataDefType.SPEC);
        // Formats that have the same attributes share a section.
        Map<List<Argument<?>>, List<Format>> families = Formats.load(BUILT_IN, Limits.DEFAULT).all().stream()
                .filter(Reference::isProduct)
                .sorted(Comparator.comparing(Reference::mediaType))
                .collect(Collectors.groupingBy(
                        format -> format.attributes().arguments(), LinkedHashMap::new, Collectors.toList()));
        for (List<Format> family : families.values()) {
            List<String> extensions = family.stream()
                    .flatMap(format -> format.extensions().stream())
                    .toList();
            page.heading(family.stream().map(Reference::mediaType).collect(joining(", ")))
                    .paragraph("Extensions: " + Page.codeList(extensions) + ".")
                    .arguments(family.get(0).attributes());
        }
        return page;
    }

    private static Page attributes() {
        return new Page(
                        "Resource attributes",
                        "What can be asked of any [resource](../resources.md), as in `${input_logical_name}`.")
                .table(
                        List.of("Name", "Meaning"),
                        Arrays.stream(Attribute.values())
                                .map(each -> List.of(Page.code(each.key()), each.description()))
                                .toList());
    }

    /** Tests may install services of their own. */
    private static boolean isProduct(Object service) {
        return !service.getClass()
                .getProtectionDomain()
                .getCodeSource()
                .equals(Reference.class.getProtectionDomain().getCodeSource());
    }

    private static String mediaType(Format format) {
        return format.mediaType().toString();
    }

    private static String firstSentence(String help) {
        return help.strip().split("(?<=\\.)\\s", 2)[0];
    }
}
