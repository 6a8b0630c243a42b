package dev.sluice.runner.manifest;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.runner.pipeline.PipelineVariables;
import dev.sluice.runner.pipeline.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the variables of a template string that will have no value when the pipeline runs. */
final class VariableCheck {
    /** How many groups an input has is not known before it is there. */
    private static final Variables GROUPS = name -> Optional.of(name).filter(group -> group.matches("[0-9]"));

    private final Settings settings;
    private final Formats formats;
    private final Variables attributes;

    VariableCheck(Settings settings, Formats formats) {
        this.formats = formats;
        this.attributes = name -> Attributes.named(name, formats).map(Attributes.Key::name);
        this.settings = settings;
    }

    /** For a template that is rendered with {@link RunContext#variables(Resource)}, and what the step adds. */
    void inStep(TemplateString template, Position where, Predicate<String> stepGives, Problems problems) {
        Variables known = GROUPS.or(attributes).or(attributes.prefixed("input", "in"));
        for (String name : template.variables()) {
            if (!isKnown(name, known) && !stepGives.test(name)) {
                report(name, List.of("input_", ""), where, problems);
            }
        }
    }

    void inParking(Problems problems) {
        Position where = settings.arguments().positionOf(Settings.PARKING_DATA_URI);
        for (String name : settings.get(Settings.PARKING_DATA_URI).path().variables()) {
            if (!isKnown(name, attributes.prefixed("resource"))) {
                report(name, List.of("resource_"), where, problems);
            }
        }
    }

    void inResults(TemplateString folder, Position where, Problems problems) {
        folder.variables().stream()
                .filter(name -> !isKnown(name, Variables.NONE))
                .forEach(name -> report(name, List.of(), where, problems));
    }

    private boolean isKnown(String name, Variables besidesPipeline) {
        Variables pipeline = PipelineVariables.of("", ProcessingType.BATCH, settings, Instant.EPOCH);
        return besidesPipeline.or(pipeline).find(name).isPresent();
    }

    private void report(String name, List<String> attributePrefixes, Position where, Problems problems) {
        List<String> valid = new ArrayList<>();
        for (String prefix : attributePrefixes) {
            Attributes.keys(formats).forEach(key -> valid.add(prefix + key.name()));
        }
        valid.addAll(PipelineVariables.names());
        String message = Spelling.unknown("variable", name, valid);
        if (settings.get(Settings.IS_STRICT)) {
            problems.error(where, message);
        } else {
            problems.warn(where, message + " As it stands, it will be empty text.");
        }
    }
}
