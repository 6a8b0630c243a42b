package dev.sluice.operations.select;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.DataDefType;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.cursor.Cursor;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.spi.common.CommonArguments;
import dev.sluice.operations.spi.supply.OnSuccess;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Supplies the files, tables or topics that selectors match. */
public final class SelectOperation implements Operation {
    public static final Argument<List<DataUri>> DATA_SELECTOR = Argument.of(
                    "data-selector",
                    ValueTypes.listOf(ResourceTypes.SELECTOR),
                    "One or more data URIs whose paths may have wildcards, such as `*.csv@inbox`.")
            .aliases("data-selectors")
            .required();
    public static final Argument<ProcessingType> PROCESSING_TYPE = CommonArguments.processingType(
            ProcessingType.BATCH, "A batch supplies what is there and ends; a stream polls without end.");
    public static final Argument<Optional<MediaType>> MEDIA_TYPE = Argument.of(
                    "media-type",
                    ResourceTypes.MEDIA_TYPE,
                    "The type of the files, as a full name or an extension. For a topic, that of its values: `json` or `text`.")
            .optional("by each file's extension");
    public static final Argument<DataDef> DATA_DEF = Argument.of(
                    "data-def", DataDefType.TYPE, "Format attributes and columns for each selected resource.")
            .orElse(DataDef.NONE, "");
    public static final Argument<Optional<TemplateString>> LOGICAL_NAME = Argument.of(
                    "logical-name", ResourceTypes.TEMPLATE_STRING, "The logical name to give to each, such as `$1`.")
            .optional("its own");
    public static final Argument<Boolean> STRICT_SELECTION = Argument.of(
                    "strict-selection",
                    ValueTypes.BOOLEAN,
                    "Whether a batch fails when nothing is selected. A stream polls until something comes.")
            .defaultsTo("false");
    public static final Argument<Order> ORDER = Argument.of(
                    "order",
                    ValueTypes.choice(Order.class),
                    "`natural` is by name. `create` puts each table after those that its foreign keys refer to, and"
                            + " `drop` before them.")
            .defaultsTo("natural");

    public static final Argument<Boolean> WITH_DEPENDENCIES = Argument.of(
                    "with-dependencies",
                    ValueTypes.BOOLEAN,
                    "Whether the tables that the selected ones refer to, directly or not, are selected too.")
            .defaultsTo("false");

    public static final Argument<Boolean> RESOLVE_MANIFESTS = Argument.of(
                    "resolve-manifests",
                    ValueTypes.BOOLEAN,
                    "Whether a resource manifest that a wildcard matches stands for what it describes, as one that is"
                            + " named does. Whoever can write to that folder can then have commands run.")
            .defaultsTo("false");
    public static final Argument<Optional<Duration>> STABLE_FOR = Argument.of(
                    "stable-for",
                    ValueTypes.DURATION,
                    "A file is taken once it has been seen not to change for this long. A batch waits once for that,"
                            + " and for at most 5s where the file's own time says that it is old enough.")
            .optional("`1s`; `0s` in a batch");
    public static final Argument<Optional<TemplateString>> DONE_MARKER = Argument.of(
                    "done-marker",
                    ResourceTypes.TEMPLATE_STRING,
                    "A file is taken only when a sibling of this name exists, such as `${input_name}.done`. The"
                            + " marker is removed with it. Files that share a marker are taken together.")
            .optional();
    public static final Argument<SuccessAction> ON_SUCCESS = Argument.of(
                    "on-success",
                    ValueTypes.choice(SuccessAction.class),
                    "What becomes of a source once all that came from it has passed the last step.")
            .defaultsTo("keep");

    private static final String USUAL_ARCHIVE = "archive/${pipeline_name}/@data-home";

    public static final Argument<UriTemplate> ARCHIVE_DATA_URI = Argument.of(
                    "archive-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "Where `on-success: archive` moves a source. Nothing there is overwritten.")
            .orElse(UriTemplate.of(DataUri.parse(USUAL_ARCHIVE, Catalog.DATA_HOME)), "`" + USUAL_ARCHIVE + "`");
    public static final Argument<Redelivery> REDELIVER = Argument.of(
                    "redeliver",
                    ValueTypes.choice(Redelivery.class),
                    "In a stream, whether a file that stays is taken again only when it changes, or at every poll.")
            .defaultsTo("changed");
    public static final Argument<Optional<List<String>>> CURSOR_COLUMNS = Argument.of(
                    "cursor-columns",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "Follow a table: supply only the rows beyond the last delivered, in the order of these columns.")
            .optional();
    public static final Argument<Integer> CURSOR_BATCH_SIZE = Argument.of(
                    "cursor-batch-size", ValueTypes.integerFrom(1), "The most rows in one resource of a cursor.")
            .defaultsTo("100000");
    public static final Argument<Duration> CURSOR_DELAY = Argument.of(
                    "cursor-delay",
                    ValueTypes.DURATION,
                    "How long a row may commit after one with a higher cursor value, and still be delivered.")
            .defaultsTo("2s");

    public static final Argument<Optional<String>> GROUP_ID = Argument.of(
                    "group-id",
                    ValueTypes.TEXT,
                    "The consumer group in which a stream reads [topics](../kafka.md). Its members share their partitions.")
            .optional("the pipeline's name");

    /** The values of {@code order}. */
    public enum Order {
        NATURAL,
        CREATE,
        DROP
    }

    /** The values of {@code on-success}. */
    public enum SuccessAction {
        KEEP,
        DROP,
        ARCHIVE
    }

    /** The values of {@code redeliver}. */
    public enum Redelivery {
        CHANGED,
        ALWAYS
    }

    @Override
    public String name() {
        return "select";
    }

    @Override
    public String help() {
        return """
                Supplies the files, tables or topics that its selectors match, in natural order and each once.

                In a stream, and in a batch that removes its sources, a file is taken only when it is whole: not while \
                another process holds it open for writing, and not under a name that starts with `.` or `~$` or ends \
                in `.tmp`, `.part`, `.filepart` or `.crdownload`, unless the selector spells that part. A table \
                with no cursor is supplied at every poll.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(
                DATA_SELECTOR,
                PROCESSING_TYPE,
                MEDIA_TYPE,
                DATA_DEF,
                LOGICAL_NAME,
                STRICT_SELECTION,
                ORDER,
                WITH_DEPENDENCIES,
                RESOLVE_MANIFESTS,
                STABLE_FOR,
                DONE_MARKER,
                ON_SUCCESS,
                ARCHIVE_DATA_URI,
                REDELIVER,
                CURSOR_COLUMNS,
                CURSOR_BATCH_SIZE,
                CURSOR_DELAY,
                GROUP_ID);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        new SelectChecks(arguments, context).run();
        TopicChecks topics = new TopicChecks(arguments, context);
        topics.run();
        if (topics.followsTopics()) {
            return TopicStep.of(arguments);
        }
        ProcessingType type = arguments.get(PROCESSING_TYPE);
        boolean stream = type == ProcessingType.STREAM;
        return new SelectStep(
                type,
                new Selection(
                        arguments.get(DATA_SELECTOR),
                        arguments.get(STRICT_SELECTION),
                        arguments.get(RESOLVE_MANIFESTS),
                        onSuccess(arguments),
                        new Arrangement(arguments.get(ORDER), arguments.get(WITH_DEPENDENCIES))),
                new Description(arguments.get(MEDIA_TYPE), arguments.get(DATA_DEF), arguments.get(LOGICAL_NAME)),
                new TakingRules(
                        arguments.get(STABLE_FOR).orElse(stream ? Duration.ofSeconds(1) : Duration.ZERO),
                        arguments.get(DONE_MARKER),
                        !stream || arguments.get(REDELIVER) == Redelivery.ALWAYS),
                arguments
                        .get(CURSOR_COLUMNS)
                        .map(columns ->
                                new Cursor(columns, arguments.get(CURSOR_BATCH_SIZE), arguments.get(CURSOR_DELAY))));
    }

    private static OnSuccess onSuccess(Arguments arguments) {
        return switch (arguments.get(ON_SUCCESS)) {
            case KEEP -> new OnSuccess.Keep();
            case DROP -> new OnSuccess.Drop();
            case ARCHIVE -> new OnSuccess.Archive(arguments.get(ARCHIVE_DATA_URI));
        };
    }
}
