package dev.sluice.runner.schema;

import static dev.sluice.runner.schema.Keywords.anyOfOrEmpty;
import static dev.sluice.runner.schema.Keywords.anything;
import static dev.sluice.runner.schema.Keywords.lacks;
import static dev.sluice.runner.schema.Keywords.matching;
import static dev.sluice.runner.schema.Keywords.not;
import static dev.sluice.runner.schema.Keywords.reference;
import static dev.sluice.runner.schema.Keywords.requires;
import static dev.sluice.runner.schema.Keywords.type;
import static dev.sluice.runner.schema.Keywords.when;
import static dev.sluice.runner.schema.Keywords.whereKey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Operations;
import dev.sluice.runner.manifest.Outline;
import dev.sluice.runner.manifest.WrittenStep;
import dev.sluice.runner.pipeline.ForEach;
import dev.sluice.runner.pipeline.Loop;
import dev.sluice.runner.pipeline.ResultsSettings;
import dev.sluice.runner.pipeline.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The schema of a whole manifest, in draft 7, which is what editors know best. It takes all that Sluice takes, and
 * refuses what is wrong in a manifest's form. What needs more than the form is left to {@code sluice check}.
 */
public final class PipelineSchema {
    private static final String PIPELINE = "pipeline";
    private static final String STEP = "step";

    private static final Argument<?> OPERATION = key(WrittenStep.KEYS, "operation");
    private static final Argument<?> ARGUMENTS = key(WrittenStep.KEYS, "arguments");
    private static final Argument<?> WHEN = key(WrittenStep.KEYS, "when");
    private static final Argument<?> FOR_EACH = key(WrittenStep.KEYS, ForEach.OPERATION);
    private static final Argument<?> STEPS = key(WrittenStep.KEYS, "steps");
    private static final Argument<?> SHORT_FORM = Argument.of(
                    PIPELINE, ValueTypes.ANY, "The steps of a pipeline that has nothing else.")
            .required();

    private final Definitions definitions = new Definitions();
    private final Operations operations;

    private PipelineSchema(Operations operations) {
        this.operations = operations;
    }

    /** For these operations, and for formats with these attributes, which a {@code data-def} may set. */
    public static JsonNode of(Operations operations, ArgumentSpec formatAttributes) {
        return new PipelineSchema(operations).document(formatAttributes);
    }

    private ObjectNode document(ArgumentSpec formatAttributes) {
        definitions.defineGroup("data-def", DataDefType.SPEC.and(formatAttributes));
        definitions.define(STEP, step());
        ObjectNode schema = anything()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "Sluice pipeline")
                .put("type", "object");
        schema.setAll(when(lacks(SHORT_FORM), longForm(), shortForm()));
        return schema.set("definitions", definitions.all());
    }

    private ObjectNode shortForm() {
        return define("short-form", ArgumentSpec.of(SHORT_FORM), Map.of(SHORT_FORM, steps()));
    }

    private ObjectNode longForm() {
        ObjectNode spec = define(
                "spec",
                Outline.SPEC_KEYS,
                Map.of(
                        key(Outline.SPEC_KEYS, "arguments"), definitions.defineGroup("arguments", Settings.SPEC),
                        key(Outline.SPEC_KEYS, "steps"), steps(),
                        key(Outline.SPEC_KEYS, "results"), definitions.defineGroup("results", ResultsSettings.SPEC)));
        return define(
                "manifest",
                Outline.TOP_KEYS,
                Map.of(
                        key(Outline.TOP_KEYS, "kind"),
                        Definitions.choice(List.of(PIPELINE), List.of()),
                        key(Outline.TOP_KEYS, "spec"),
                        spec));
    }

    private static ObjectNode steps() {
        return type("array", "null").put("minItems", 1).set("items", reference(STEP));
    }

    private ObjectNode step() {
        ObjectNode step = definitions.group(
                STEP,
                WrittenStep.KEYS,
                Map.of(
                        OPERATION, operationName(),
                        ARGUMENTS, type("object", "null"),
                        WHEN, Definitions.text(),
                        FOR_EACH, definitions.defineGroup(ForEach.OPERATION, Loop.SPEC),
                        STEPS, steps()));
        ObjectNode single = anything();
        ArrayNode rules = single.putArray("allOf").add(requires(OPERATION)).add(lacks(STEPS));
        operations.all().forEach(operation -> rules.add(argumentsOf(operation)));
        ObjectNode group = anything();
        group.putArray("allOf").add(requires(STEPS)).add(lacks(OPERATION)).add(lacks(ARGUMENTS));
        return step.put("type", "object").setAll(when(lacks(FOR_EACH), single, group));
    }

    /** Each name comes with what it does, which an editor shows beside the choice. */
    private ObjectNode operationName() {
        ObjectNode name = anything();
        ArrayNode choices = name.putArray("anyOf");
        for (Operation operation : operations.all()) {
            choices.add(Keywords.oneOfWords(namesOf(operation))
                    .put("description", operation.help().strip()));
        }
        choices.add(matching(Patterns.spellings(operations.names())));
        return anyOfOrEmpty(name);
    }

    private ObjectNode argumentsOf(Operation operation) {
        ArgumentSpec own = operation.arguments();
        ArgumentSpec spec = own.find(WHEN.name()).isPresent() ? own : own.and(ArgumentSpec.of(WHEN));
        ObjectNode arguments = define("operation." + operation.name(), spec, Map.of(WHEN, Definitions.text()));

        ObjectNode then = anything();
        then.putObject("properties").set(ARGUMENTS.name(), arguments);
        then.putObject("patternProperties")
                .set(Patterns.spellingsBut(ARGUMENTS.name(), Keywords.namesOf(ARGUMENTS)), arguments);
        if (own.arguments().stream().anyMatch(Argument::isRequired)) {
            then.setAll(requires(ARGUMENTS));
        }
        ObjectNode isNamed = whereKey(OPERATION, matching(Patterns.spellings(namesOf(operation))));
        return when(isNamed.setAll(not(lacks(OPERATION))), then);
    }

    private ObjectNode define(String name, ArgumentSpec spec, Map<Argument<?>, ObjectNode> inner) {
        return definitions.define(name, definitions.group(name, spec, inner));
    }

    private static List<String> namesOf(Operation operation) {
        return Stream.concat(Stream.of(operation.name()), operation.aliases().stream())
                .toList();
    }

    private static Argument<?> key(ArgumentSpec spec, String name) {
        return spec.find(name).orElseThrow();
    }
}
