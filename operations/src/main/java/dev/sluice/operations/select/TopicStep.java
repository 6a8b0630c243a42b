package dev.sluice.operations.select;

import static dev.sluice.operations.select.SelectOperation.DATA_DEF;
import static dev.sluice.operations.select.SelectOperation.DATA_SELECTOR;
import static dev.sluice.operations.select.SelectOperation.GROUP_ID;
import static dev.sluice.operations.select.SelectOperation.LOGICAL_NAME;
import static dev.sluice.operations.select.SelectOperation.MEDIA_TYPE;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.topic.ValueFormat;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Division;
import dev.sluice.operations.spi.supply.Poller;
import dev.sluice.operations.topic.TopicStream;
import java.util.List;
import java.util.Optional;

/** A checked {@code select} of topics as a stream. */
record TopicStep(TopicStream stream, Description description) implements SupplierStep {

    /** Its {@code media-type} is that of the values. What it supplies is JSON whatever they are. */
    static TopicStep of(Arguments arguments) {
        List<DataUri> selectors = arguments.get(DATA_SELECTOR);
        ValueFormat format = arguments.get(MEDIA_TYPE).flatMap(ValueFormat::of).orElse(ValueFormat.JSON);
        DataDef declared = arguments.get(DATA_DEF);
        Arguments attributes = format.attributes(declared.attributes());
        return new TopicStep(
                new TopicStream(
                        selectors.get(0).connection(),
                        selectors.stream().map(Selection::globOf).toList(),
                        arguments.get(GROUP_ID),
                        format,
                        attributes),
                new Description(Optional.empty(), declared.withAttributes(attributes), arguments.get(LOGICAL_NAME)));
    }

    @Override
    public ProcessingType processingType() {
        return ProcessingType.STREAM;
    }

    @Override
    public Poller open(SupplyContext context) {
        return stream.follow(found -> describe(found, context), context);
    }

    @Override
    public Division division(Catalog catalog) {
        return Division.BY_SUPPLIER;
    }

    /** What the pipeline took before it was edited to follow topics is no longer its own. */
    @Override
    public Optional<List<Resource>> selected(RunContext context) {
        return Optional.of(List.of());
    }

    @Override
    public Resource describe(Resource found, RunContext context) {
        return description.applyTo(found, context);
    }
}
