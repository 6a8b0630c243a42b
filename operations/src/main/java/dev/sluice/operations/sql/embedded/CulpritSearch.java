package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.resource.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds, by halving, the inputs on which a query fails just as it does on all of them. */
final class CulpritSearch {
    /** Enough for a few culprits among thousands. Others are found when the step has run again without these. */
    private static final int MOST_TRIES = 64;

    private final Predicate<List<Resource>> failsAlike;
    private final List<Resource> culprits = new ArrayList<>();
    private int tries;

    private CulpritSearch(Predicate<List<Resource>> failsAlike) {
        this.failsAlike = failsAlike;
    }

    /** None if the query fails without any input too, or only on several together. */
    static List<Resource> among(List<Resource> inputs, Predicate<List<Resource>> failsAlike) {
        if (inputs.size() < 2 || failsAlike.test(List.of())) {
            return List.of();
        }
        CulpritSearch search = new CulpritSearch(failsAlike);
        search.narrow(inputs);
        // When the first few dozen all fail, so will the rest, and one blame for all saves a search for each.
        boolean allSoFar =
                search.tries >= MOST_TRIES && search.culprits.equals(inputs.subList(0, search.culprits.size()));
        return allSoFar && failsAlike.test(List.of(inputs.get(inputs.size() - 1))) ? List.of() : search.culprits;
    }

    private void narrow(List<Resource> failing) {
        if (failing.size() == 1) {
            culprits.add(failing.get(0));
            return;
        }
        int middle = failing.size() / 2;
        for (List<Resource> half : List.of(failing.subList(0, middle), failing.subList(middle, failing.size()))) {
            if (tries++ < MOST_TRIES && failsAlike.test(half)) {
                narrow(half);
            }
        }
    }
}
