package dev.sluice.operations.template;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.spi.common.OutputType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a {@code template} step can be told. */
public final class TemplateArguments {
    static final Argument<MediaType> MEDIA_TYPE = Argument.of(
                    "media-type",
                    ResourceTypes.MEDIA_TYPE,
                    "What its documents are, which decides how values are escaped.")
            .defaultsTo("text");
    static final Argument<String> CONTENT =
            Argument.of("content", ValueTypes.VERBATIM_TEXT, "Its text.").required();
    static final Argument<String> LOGICAL_NAME = Argument.of(
                    "logical-name",
                    ValueTypes.TEXT,
                    "Its name. Among several templates, it serves the inputs of this name.")
            .defaultsTo("anonymous");
    static final Argument<String> NAME =
            Argument.of("name", ValueTypes.TEXT, "What the template calls it.").required();
    static final Argument<DataUri> DATA_URI = Argument.of(
                    "data-uri",
                    ResourceTypes.DATA_URI,
                    "A file, table or runtime resource. It is read once for each input.")
            .required();

    static final Argument<List<DataUri>> SELECTORS = Argument.of(
                    "template-selectors",
                    ValueTypes.listOf(ResourceTypes.SELECTOR),
                    "Template files. One template serves every input; of several, the one with the input's logical name does.")
            .aliases("template-selector")
            .orElse(List.of(), "");
    static final Argument<List<Arguments>> INLINES = Argument.of(
                    "template-inlines",
                    ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(MEDIA_TYPE, CONTENT, LOGICAL_NAME))),
                    "Templates that are written here, beside or in place of files.")
            .aliases("template-inline")
            .orElse(List.of(), "");
    static final Argument<Engine> ENGINE = Argument.of(
                    "engine", ValueTypes.choice(Engine.class), "The language of the templates.")
            .aliases("template-engine")
            .defaultsTo("native");
    static final Argument<Optional<DataUri>> BASE_URI = Argument.of(
                    "base-uri",
                    ResourceTypes.DATA_URI,
                    "The folder that holds includes, parents and style sheets. A template reaches no file outside it.")
            .optional("the template's folder, or the manifest's");
    static final Argument<Granularity> GRANULARITY = Argument.of(
                    "granularity",
                    ValueTypes.choice(Granularity.class),
                    "A document for each record, with its columns as variables, or one for the input, with the list `records`.")
            .aliases("step-granularity")
            .defaultsTo("record");
    static final Argument<Optional<Processing>> PROCESSING_TYPE = Argument.of(
                    "processing-type",
                    ValueTypes.choice(Processing.class),
                    "With `cumulative`, the records of an input grow one JSON document. That needs a native JSON template.")
            .optional(
                    "`cumulative` for a native JSON template, unless `granularity` is written, the target has a `${record_…}`, or `target-kind` is not the default; else `map`");
    static final Argument<List<Arguments>> MODEL_VARIABLES = Argument.of(
                    "model-variables",
                    ValueTypes.listOf(ValueTypes.group(ArgumentSpec.of(NAME, DATA_URI))),
                    "More for the template to read, each a list of maps.")
            .aliases("template-model-variables")
            .orElse(List.of(), "");
    private static final String IN_MEMORY = "${input_logical_name}_${template_name}";
    public static final Argument<UriTemplate> TARGET_DATA_URI = Argument.of(
                    "target-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "Where the documents gather: in a file as text, over any that is there, or in memory or a table as one record each.")
            .aliases("target-uri")
            .orElse(new UriTemplate(TemplateString.parse(IN_MEMORY), Catalog.MEMORY), "`" + IN_MEMORY + "@memory`");
    private static final String SUBTYPE = "${template_media_subtype}";
    static final Argument<TemplateString> TARGET_COLUMN_NAME = Argument.of(
                    "target-column-name",
                    ResourceTypes.TEMPLATE_STRING,
                    "The column that holds the document, where it is part of a record.")
            .orElse(TemplateString.parse(SUBTYPE), "`" + SUBTYPE + "`");
    static final Argument<TargetKind> TARGET_KIND = Argument.of(
                    "target-kind",
                    ValueTypes.choice(
                            TargetKind.class,
                            Map.of(
                                    "template-output",
                                    TargetKind.TEMPLATE_OUTPUTS,
                                    "enriched-input",
                                    TargetKind.ENRICHED_INPUTS,
                                    "data-models",
                                    TargetKind.DATA_MODEL)),
                    "What is written: the documents, the input's columns with the document after them, or the template's variables as JSON.")
            .aliases("target-type")
            .defaultsTo("template-outputs");
    static final Argument<Optional<MediaType>> TARGET_MEDIA_TYPE = Argument.of(
                    "target-media-type",
                    ResourceTypes.MEDIA_TYPE,
                    "What later steps take the documents for, or the format of a file of enriched inputs.")
            .optional("the template's");
    static final Argument<DataDef> TARGET_DATA_DEF = Argument.of(
                    "target-data-def",
                    DataDefType.TYPE,
                    "The logical name, columns, key and format attributes of a target that is created.")
            .orElse(DataDef.NONE, "");
    static final Argument<Boolean> EMAIL = Argument.of(
                    "template-email",
                    ValueTypes.BOOLEAN,
                    "Whether the CSS of HTML documents is put inline, for mail. Nothing is fetched.")
            .defaultsTo("false");
    public static final Argument<OutputType> OUTPUT_TYPE = Argument.of(
                    "output-type",
                    OutputType.TYPE.map(TemplateArguments::noResults),
                    "What the step sends on: `targets` or `inputs`.")
            .aliases("output")
            .defaultsTo("targets");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(
            SELECTORS,
            INLINES,
            ENGINE,
            BASE_URI,
            GRANULARITY,
            PROCESSING_TYPE,
            MODEL_VARIABLES,
            TARGET_DATA_URI,
            TARGET_COLUMN_NAME,
            TARGET_KIND,
            TARGET_MEDIA_TYPE,
            TARGET_DATA_DEF,
            EMAIL,
            OUTPUT_TYPE);

    private TemplateArguments() {}

    private static OutputType noResults(OutputType type) {
        if (type == OutputType.RESULTS) {
            throw new InvalidException("This step has no results to send on. Write targets or inputs.");
        }
        return type;
    }
}
