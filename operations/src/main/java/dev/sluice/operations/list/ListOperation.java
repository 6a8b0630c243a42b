package dev.sluice.operations.list;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.operations.spi.BatchStep;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a table of its inputs' attributes. */
public final class ListOperation implements Operation {
    public static final Argument<List<String>> ATTRIBUTES = Argument.of(
                    "attributes",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "The columns: attributes of a resource or of its format, and the numbers of glob groups. Numbers"
                            + " alone are added to the default.")
            .orElse(List.of(), "`path` and `media_type`");

    private static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "One table for all the inputs of a batch or window, or one for each input.");

    private static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type", OutputType.TYPE, "What is sent on: the inputs, or else the table.")
            .aliases("output")
            .defaultsTo("results");

    private static final Pattern GROUP = Pattern.compile("\\$?([0-9])");

    @Override
    public String name() {
        return "list";
    }

    @Override
    public String help() {
        return "Makes one table, with a row for each input and a column for each attribute. An attribute that does not"
                + " apply, such as the size of a table, is null.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(ATTRIBUTES, PROCESSING_TYPE, OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        Listing listing = new Listing(fields(arguments, context.formats()));
        boolean passesInputs = arguments.get(OUTPUT_TYPE) == OutputType.INPUTS;
        BatchStep step = (inputs, stepContext) -> {
            Output table = listing.of(inputs, stepContext);
            return passesInputs ? inputs.stream().map(Output::input).toList() : List.of(table);
        };
        return step.as(arguments.get(PROCESSING_TYPE));
    }

    private static List<Listing.Field> fields(Arguments arguments, Formats formats) {
        List<String> names = arguments.get(ATTRIBUTES);
        Set<Listing.Field> fields = new LinkedHashSet<>();
        if (names.stream().allMatch(GROUP.asMatchPredicate())) {
            fields.add(new Listing.Named(Attributes.Key.of(Attribute.PATH)));
            fields.add(new Listing.Named(Attributes.Key.of(Attribute.MEDIA_TYPE)));
        }
        for (String name : names) {
            Matcher group = GROUP.matcher(name);
            Optional<Attributes.Key> key = Attributes.named(name, formats);
            if (group.matches()) {
                fields.add(new Listing.Group(group.group(1)));
            } else if (key.isPresent()) {
                fields.add(new Listing.Named(key.get()));
            } else {
                List<String> valid = Attributes.keys(formats).stream()
                        .map(Attributes.Key::name)
                        .toList();
                arguments.reject(ATTRIBUTES, Spelling.unknown("attribute", name, valid));
            }
        }
        return List.copyOf(fields);
    }
}
