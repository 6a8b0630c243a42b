package dev.sluice.operations.transfer;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.load.RejectedRows;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * What one execution writes. A source of a load is an input, or those of an input's records that share a target.
 *
 * @param origins the input of each source that is only a part of one
 * @param leftOut the rows of each input that got no target, and which it may lose
 */
record Plan(List<Load> loads, Map<Resource, Resource> origins, Map<Resource, RejectedRows> leftOut) {

    /** One source, and where it goes. */
    record Route(Resource source, Resource target) {}

    boolean isEmpty() {
        return loads.isEmpty() && leftOut.isEmpty();
    }

    Resource inputOf(Resource source) {
        return origins.getOrDefault(source, source);
    }

    List<Resource> inputsOf(Load load) {
        return load.sources().stream().map(this::inputOf).toList();
    }

    /** Such a load makes its target for certain. */
    boolean hasRecordsFor(Load load) {
        return origins.containsKey(load.sources().get(0));
    }

    /** An input with no records may have none. */
    Map<Resource, List<Route>> routesByInput() {
        return loads.stream()
                .flatMap(load -> load.sources().stream().map(source -> new Route(source, load.target())))
                .collect(Collectors.groupingBy(route -> inputOf(route.source())));
    }

    /** The same failure, blaming inputs rather than their parts. Of an input's faults it names the earliest. */
    CulpritException blameInputs(CulpritException failure) {
        Map<Resource, FailedInput> culprits = new LinkedHashMap<>();
        for (FailedInput culprit : failure.culprits()) {
            Resource input = inputOf(culprit.input());
            culprits.merge(
                    input,
                    new FailedInput(input, culprit.reason()),
                    BinaryOperator.minBy(Comparator.comparingLong(Plan::line)));
        }
        return new CulpritException(List.copyOf(culprits.values()));
    }

    private static long line(FailedInput culprit) {
        return culprit.reason() instanceof BadRecordException bad ? bad.place().number() : 0;
    }
}
