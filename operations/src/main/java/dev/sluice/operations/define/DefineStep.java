package dev.sluice.operations.define;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.SupplierStep;
import dev.sluice.operations.spi.SupplyContext;
import dev.sluice.operations.spi.supply.Offer;
import dev.sluice.operations.spi.supply.Poller;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A checked {@code define}. */
record DefineStep(ProcessingType processingType, List<Definition> definitions) implements SupplierStep {
    @Override
    public Poller open(SupplyContext context) {
        return () -> poll(context);
    }

    @Override
    public Set<String> sourceConnections() {
        return named().map(Definition.Named::uri)
                .filter(uri -> uri.executable().isEmpty())
                .map(DataUri::connection)
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Resource describe(Resource found, RunContext context) {
        return describe(found, found.uri(), context);
    }

    @Override
    public Resource describe(Resource standIn, DataUri offered, RunContext context) {
        return named().map(each -> each.find(context.catalog()))
                .filter(each -> each.uri().isRecordedAs(offered))
                .findFirst()
                .map(standIn::describedAs)
                .orElse(standIn);
    }

    private Poller.Poll poll(SupplyContext context) {
        List<Offer> offers = new ArrayList<>();
        List<Resource> sources = new ArrayList<>();
        for (Definition definition : definitions) {
            if (definition instanceof Definition.Inline inline) {
                offers.add(new Offer.Made(context.catalog().resource(inline.rows())));
            } else if (definition instanceof Definition.Named named) {
                Resource source = pinned(named.find(context.catalog()), context);
                sources.add(source);
                offers.add(new Offer.Source(source, Optional.empty()));
            }
        }
        Set<Resource> untaken = Set.copyOf(context.untaken(sources, true));
        offers.removeIf(offer -> offer instanceof Offer.Source && !untaken.contains(offer.resource()));
        return Poller.Poll.of(offers);
    }

    /** One that is missing stays unpinned: reading it must be an error, not a file that has vanished. */
    private static Resource pinned(Resource source, SupplyContext context) {
        boolean followed = source.isFile() || context.removesSources();
        return followed && source.exists() ? source.withContent(source.content().pinned()) : source;
    }

    private Stream<Definition.Named> named() {
        return definitions.stream().filter(Definition.Named.class::isInstance).map(Definition.Named.class::cast);
    }
}
