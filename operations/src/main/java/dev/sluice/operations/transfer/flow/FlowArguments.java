package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.records.Granularity;
import java.util.Optional;

/** The arguments of {@code transfer} that say how its records flow. */
public final class FlowArguments {
    public static final Argument<Optional<Granularity>> STEP_GRANULARITY = Argument.of(
                    "step-granularity",
                    ValueTypes.choice(Granularity.class),
                    "With `record`, each record has its own target, which `${record_…}` and bare variables name after"
                            + " its columns.")
            .aliases("granularity")
            .optional("`record` if the target has a `${record_…}` variable, else `resource`");

    public static final Argument<Integer> SOURCE_FETCH_SIZE = Argument.of(
                    "source-fetch-size",
                    ValueTypes.integerFrom(1),
                    "The most records that are asked of a source at once. Of large ones, fewer are.")
            .defaultsTo("10000");

    public static final Argument<Optional<Integer>> BUFFER_SIZE = Argument.of(
                    "buffer-size",
                    ValueTypes.integerFrom(1),
                    "The most records that are read ahead of the writing. Of large ones, fewer are.")
            .optional("2 × `target-worker` × `source-fetch-size`");

    public static final Argument<Optional<Integer>> TARGET_COMMIT_FREQUENCY = Argument.of(
                    "target-commit-frequency",
                    ValueTypes.integerFrom(1),
                    "Commits a table after every so many batches of `target-batch-size`. That gives up all-or-nothing"
                            + " and exactly-once.")
            .optional("never");

    public static final Argument<Integer> TARGET_WORKER = Argument.of(
                    "target-worker",
                    ValueTypes.integerFrom(1),
                    "How many writers fill a table at once, where its database allows. More than one gives up"
                            + " all-or-nothing and exactly-once.")
            .defaultsTo("1");

    public static final Argument<Optional<UriTemplate>> METRICS_DATA_URI = Argument.of(
                    "metrics-data-uri",
                    ResourceTypes.URI_TEMPLATE,
                    "A file or table to which samples of the transfer's buffer, commits and records are added.")
            .optional();

    public static final ArgumentSpec SPEC = ArgumentSpec.of(
            STEP_GRANULARITY, SOURCE_FETCH_SIZE, BUFFER_SIZE, TARGET_COMMIT_FREQUENCY, TARGET_WORKER, METRICS_DATA_URI);

    private FlowArguments() {}
}
