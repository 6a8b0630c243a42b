package dev.sluice.operations.select;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.resource.ResourceManifest;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.spi.supply.OnSuccess;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The resources that some selectors match. */
record Selection(
        List<DataUri> selectors,
        boolean strict,
        boolean resolvesManifests,
        OnSuccess onSuccess,
        Arrangement arrangement) {
    /**
     * Each once, and in the order of the selectors unless another was asked for. A resource manifest that counts gives
     * way to what it describes.
     */
    List<Resource> find(Catalog catalog, boolean passOverTemporaryNames) {
        List<Resource> found = new ArrayList<>();
        Set<String> addresses = new HashSet<>();
        Set<Resource> described = new HashSet<>();
        for (DataUri selector : selectors) {
            for (Resource match : matches(selector, catalog, passOverTemporaryNames)) {
                if (selectors.size() == 1 || addresses.add(address(match))) {
                    Optional<Resource> standsFor = describedBy(match, selector, catalog);
                    standsFor.ifPresent(described::add);
                    found.add(standsFor.orElse(match));
                }
            }
        }
        if (!described.isEmpty()) {
            Set<String> spokenFor = described.stream().map(Selection::address).collect(Collectors.toSet());
            found.removeIf(each -> !described.contains(each) && spokenFor.contains(address(each)));
        }
        return arrangement.applyTo(found, catalog);
    }

    /** What one of the selected resource manifests says of the resource at this address. */
    Optional<Resource> described(DataUri uri, Catalog catalog) {
        return selectors.stream()
                .filter(this::mayMeetManifests)
                .flatMap(selector -> catalog.select(selector).stream()
                        .flatMap(match -> describedBy(match, selector, catalog).stream()))
                .filter(each -> each.uri().isRecordedAs(uri))
                .findFirst();
    }

    /** Whether a resource manifest could make it give something other than what it matches. */
    boolean mayMeetManifests(DataUri selector) {
        return resolvesManifests
                || (ResourceManifest.isPossibleAt(selector.innermost().path())
                        && !selector.hasValues()
                        && !globOf(selector).hasWildcards());
    }

    static Glob globOf(DataUri selector) {
        return selector.glob();
    }

    private List<Resource> matches(DataUri selector, Catalog catalog, boolean passOverTemporaryNames) {
        Glob glob = globOf(selector);
        TemporaryNames temporary = new TemporaryNames(glob);
        Predicate<Resource> archived = archivedBelow(selector.innermost(), glob, catalog);
        return catalog.select(selector).stream()
                .filter(match -> {
                    Resource stored =
                            match.isRuntime() ? catalog.resolve(match.uri().innermost()) : match;
                    return !archived.test(stored) && !(passOverTemporaryNames && temporary.passesOver(stored));
                })
                .toList();
    }

    /** Empty unless the match is a resource manifest that counts, or runs one. A file comes pinned, as a match does. */
    private Optional<Resource> describedBy(Resource match, DataUri selector, Catalog catalog) {
        if (!ResourceManifest.isPossibleAt(match.uri().innermost().path()) || !mayMeetManifests(selector)) {
            return Optional.empty();
        }
        return Optional.of(catalog.source(match.uri()).withGroups(match.groups()))
                // The entry of an archive goes by the address of its manifest.
                .filter(source -> source.isRuntime() || !source.uri().equals(match.uri()))
                .map(source ->
                        source.isFile() ? source.withContent(source.content().pinned()) : source);
    }

    private static String address(Resource resource) {
        return resource.content().absolutePath();
    }

    /** A batch has one chance, so it says what it did not find. */
    void reportMissing(List<Resource> found, RunContext context) {
        if (strict && found.isEmpty()) {
            String written = selectors.stream().map(DataUri::toString).collect(joining(" or "));
            throw new DataException("Nothing matches " + written + ". Check the name and its connection.");
        }
        for (DataUri selector : selectors) {
            if (!globOf(selector).hasWildcards()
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
