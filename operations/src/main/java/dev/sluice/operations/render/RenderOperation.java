package dev.sluice.operations.render;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.tera.Templates;
import dev.sluice.operations.tera.Tera;
import java.util.List;
import java.util.Optional;

/** Renders one of a set of Tera templates. */
public final class RenderOperation implements Operation {
    static final Argument<String> NAME = Argument.of(
                    "name",
                    ValueTypes.VERBATIM_TEXT,
                    "What other templates and `render` call it. It also decides the escaping.")
            .required();
    static final Argument<Optional<String>> CONTENT =
            Argument.of("content", ValueTypes.VERBATIM_TEXT, "Its text.").optional();
    static final Argument<Optional<DataUri>> FILE = Argument.of(
                    "file", ResourceTypes.DATA_URI, "The file that holds its text, in place of `content`.")
            .optional();

    static final Argument<List<Arguments>> TEMPLATES = Argument.of(
                    "templates",
                    ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(NAME, CONTENT, FILE))),
                    "Templates by name. They take the place of their namesakes from `template-glob`.")
            .orElse(List.of(), "");
    static final Argument<Optional<DataUri>> TEMPLATE_GLOB = Argument.of(
                    "template-glob",
                    ResourceTypes.SELECTOR,
                    "Template files, each named by its path below the glob's fixed folder.")
            .optional();
    private static final Argument<Optional<String>> RENDER = Argument.of(
                    "render", ValueTypes.TEXT, "The name of the template to render.")
            .optional("the only one");
    private static final Argument<Optional<UriTemplate>> OUTPUT = Argument.of(
                    "output",
                    ResourceTypes.URI_TEMPLATE,
                    "The file to write, over any that is there. Its folders are created.")
            .optional();
    private static final Argument<Boolean> CAPTURE = Argument.of(
                    "capture", ValueTypes.BOOLEAN, "Whether to give the text as `content`.")
            .defaultsTo("false");
    private static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type", CommonArguments.INPUTS_AS_OUTPUT.type(), CommonArguments.INPUTS_AS_OUTPUT.help())
            .defaultsTo("inputs");

    @Override
    public String name() {
        return "render";
    }

    @Override
    public String help() {
        return "Writes a report from the store with a Tera template. It gives `line_count`, `size` in bytes, and"
                + " `content`. A render that fails leaves no file. Template files are read again when they change.";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                TEMPLATES, TEMPLATE_GLOB, RENDER, OUTPUT, CAPTURE, CommonArguments.BATCH_UNLESS_STREAM, OUTPUT_TYPE);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        Optional<UriTemplate> output = arguments.get(OUTPUT);
        if (output.isEmpty() && !arguments.get(CAPTURE)) {
            arguments.warn(OUTPUT, "The text is only measured. To keep it, give \"output\", or \"capture: true\".");
        }
        output.ifPresent(target -> checkOutput(target, arguments, context));
        TemplateSet templates = TemplateSet.of(arguments, context.tera());
        for (Arguments template : arguments.get(TEMPLATES)) {
            template.get(FILE).ifPresent(file -> context.checkRun(file, template.positionOf(FILE)));
        }
        arguments.get(TEMPLATE_GLOB).ifPresent(glob -> context.checkRun(glob, arguments.positionOf(TEMPLATE_GLOB)));
        Optional<String> chosen = arguments.get(RENDER);
        if (templates.canBeCheckedIn(context.catalog())) {
            try {
                Templates compiled = templates.compile(context.catalog());
                if (chosen.filter(Tera::isTemplate).isEmpty()) {
                    context.checkNames(Rendering.choose(compiled, chosen).paths(), arguments.positionOf(RENDER));
                }
            } catch (InvalidException mistake) {
                arguments.reject(arguments.isGiven(RENDER) ? RENDER : TEMPLATES, mistake.getMessage());
            }
        }
        return new Rendering(templates, chosen, output, arguments.get(CAPTURE))
                .as(arguments.get(CommonArguments.BATCH_UNLESS_STREAM));
    }

    private static void checkOutput(UriTemplate target, Arguments arguments, BuildContext context) {
        if (!(context.connection(target.connection()) instanceof FileConnection)) {
            arguments.reject(OUTPUT, "A report is a file, and " + target.connection() + " is not a folder.");
        }
        context.checkVariables(target.path(), arguments.positionOf(OUTPUT), name -> false);
    }
}
