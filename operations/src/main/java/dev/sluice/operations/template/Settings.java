package dev.sluice.operations.template;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.template.plain.JsonTree;
import dev.sluice.operations.transfer.naming.Destination;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The arguments of one step.
 *
 * @param processing empty when each template's type decides
 */
record Settings(
        Engine engine,
        Optional<DataUri> base,
        Granularity granularity,
        Optional<Processing> processing,
        Map<String, DataUri> modelVariables,
        Destination destination,
        TemplateString column,
        TargetKind kind,
        boolean email,
        OutputType outputType,
        boolean strict) {

    static Settings of(Arguments arguments, boolean strict) {
        Map<String, DataUri> variables = new LinkedHashMap<>();
        for (Arguments variable : arguments.get(TemplateArguments.MODEL_VARIABLES)) {
            String name = variable.get(TemplateArguments.NAME);
            if (variables.put(name, variable.get(TemplateArguments.DATA_URI)) != null) {
                variable.reject(
                        TemplateArguments.NAME, "An earlier variable is also named \"" + name + "\". Rename one.");
            }
        }
        UriTemplate target = arguments.get(TemplateArguments.TARGET_DATA_URI);
        Engine engine = arguments.get(TemplateArguments.ENGINE);
        TargetKind kind = arguments.get(TemplateArguments.TARGET_KIND);
        boolean mapped = engine != Engine.NATIVE
                || arguments.isGiven(TemplateArguments.GRANULARITY)
                || namesRecord(target)
                || kind != TargetKind.TEMPLATE_OUTPUTS;
        return new Settings(
                engine,
                arguments.get(TemplateArguments.BASE_URI),
                arguments.get(TemplateArguments.GRANULARITY),
                arguments
                        .get(TemplateArguments.PROCESSING_TYPE)
                        .or(() -> mapped ? Optional.of(Processing.MAP) : Optional.empty()),
                variables,
                new Destination(
                        target,
                        arguments.get(TemplateArguments.TARGET_MEDIA_TYPE),
                        arguments.get(TemplateArguments.TARGET_DATA_DEF),
                        true),
                arguments.get(TemplateArguments.TARGET_COLUMN_NAME),
                kind,
                arguments.get(TemplateArguments.EMAIL),
                arguments.get(TemplateArguments.OUTPUT_TYPE),
                strict);
    }

    boolean isCumulative(MediaType template) {
        return processing.map(Processing.CUMULATIVE::equals).orElseGet(() -> JsonTree.isJson(template));
    }

    /** Whether the target has a variable that can only be a column. */
    boolean targetNamesRecord() {
        return namesRecord(destination.uri());
    }

    private static boolean namesRecord(UriTemplate target) {
        return target.path().variables().stream().anyMatch(RecordVariables::isExplicit);
    }
}
