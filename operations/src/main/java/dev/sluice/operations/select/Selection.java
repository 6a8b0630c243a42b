package dev.sluice.operations.select;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.OnSuccess;
import dev.sluice.operations.spi.RunContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The resources that some selectors match. */
record Selection(List<DataUri> selectors, boolean strict, OnSuccess onSuccess, Arrangement arrangement) {
    /** Each once, and in the order of the selectors unless another was asked for. */
    List<Resource> find(Catalog catalog, boolean passOverTemporaryNames) {
        List<Resource> found = new ArrayList<>();
        for (DataUri selector : selectors) {
            Glob glob = Glob.parse(selector.path());
            TemporaryNames temporary = new TemporaryNames(glob);
            Predicate<Resource> archived = archivedBelow(selector, glob, catalog);
            for (Resource match : catalog.select(selector)) {
                if (!archived.test(match) && !(passOverTemporaryNames && temporary.passesOver(match))) {
                    found.add(match);
                }
            }
        }
        if (selectors.size() > 1) {
            Set<String> addresses = new HashSet<>();
            found.removeIf(match -> !addresses.add(match.content().absolutePath()));
        }
        return arrangement.applyTo(found, catalog);
    }

    /** A batch has one chance, so it says what it did not find. */
    void reportMissing(List<Resource> found, RunContext context) {
        if (strict && found.isEmpty()) {
            String written = selectors.stream().map(DataUri::toString).collect(joining(" or "));
            throw new DataException("Nothing matches " + written + ". Check the name and its connection.");
        }
        for (DataUri selector : selectors) {
            if (!Glob.parse(selector.path()).hasWildcards()
                    && context.catalog().select(selector).isEmpty()) {
                context.warn(
                        "Nothing matches " + selector + ". Set strict-selection to fail when nothing is selected.");
            }
        }
    }

    /** A selector that reaches down into the step's own archive would take each file again and again. */
    private Predicate<Resource> archivedBelow(DataUri selector, Glob glob, Catalog catalog) {
        if (onSuccess instanceof OnSuccess.Archive archive) {
            UriTemplate target = archive.target();
            String archived = address(Folders.of(target.path().fixedStart()), target.connection(), catalog);
            String selected = address(glob.fixedFolder(), selector.connection(), catalog);
            if (archived.startsWith(selected) && !archived.equals(selected)) {
                return match -> match.content().absolutePath().startsWith(archived);
            }
        }
        return match -> false;
    }

    /** The full address of a folder, with its closing slash. */
    private static String address(String folder, String connection, Catalog catalog) {
        return Folders.of(catalog.connection(connection).resolve(folder + "any").absolutePath());
    }
}
