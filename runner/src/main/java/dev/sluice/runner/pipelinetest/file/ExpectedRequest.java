package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Optional;

/** A request that must be sent. What is not said of it may be anything. */
public record ExpectedRequest(Written<DataUri> to, Optional<String> method, List<String> contains) {
    private static final Argument<Written<DataUri>> TO = Argument.of(
                    "to", TestTypes.written(ResourceTypes.DATA_URI), "The data URI or the URL that it goes to.")
            .required();
    private static final Argument<Optional<String>> METHOD =
            Argument.of("method", ValueTypes.TEXT, "Such as `POST`.").optional();
    private static final Argument<List<String>> CONTAINS = Argument.of(
                    "contains", ValueTypes.listOf(ValueTypes.TEXT), "Texts that must be in its body.")
            .orElse(List.of(), "");

    public static final ArgumentSpec SPEC = ArgumentSpec.of(TO, METHOD, CONTAINS);

    static final ValueType<ExpectedRequest> TYPE = ValueTypes.group(SPEC)
            .map(given -> new ExpectedRequest(given.get(TO), given.get(METHOD), given.get(CONTAINS)));
}
