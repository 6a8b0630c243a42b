package dev.sluice.operations.select;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.operations.spi.RunContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The markers that the files of one poll wait for. With no {@code done-marker}, none waits. */
final class DoneMarkers {
    private final Catalog catalog;
    private final Map<Resource, DataUri> markerOfFile = new HashMap<>();
    private final Set<DataUri> markers;
    private final Map<DataUri, Optional<Resource>> lookedFor = new HashMap<>();

    DoneMarkers(Optional<TemplateString> marker, List<Resource> seen, RunContext context) {
        this.catalog = context.catalog();
        marker.ifPresent(template -> seen.stream()
                .filter(each -> each.isFile() && !each.isRuntime())
                .forEach(file -> markerOfFile.put(file, sibling(file, template, context))));
        this.markers = new HashSet<>(markerOfFile.values());
    }

    /** Whether the selector has caught a marker along with the data. */
    boolean isMarker(Resource found) {
        return markers.contains(found.uri());
    }

    boolean isMissingFor(Resource file) {
        return markerOfFile.containsKey(file) && of(file).isEmpty();
    }

    /**
     * The marker that goes with each file. One that is shared goes with the last of its files, since a run may end
     * between two of them, and the rest would wait for good.
     */
    Map<Resource, Resource> carriedBy(List<Resource> files) {
        Map<Resource, Resource> lastFileOf = new HashMap<>();
        files.forEach(file -> of(file).ifPresent(marker -> lastFileOf.put(marker, file)));
        return lastFileOf.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
    }

    /** The file's marker, pinned, if it is there. */
    private Optional<Resource> of(Resource file) {
        DataUri marker = markerOfFile.get(file);
        return marker == null ? Optional.empty() : lookedFor.computeIfAbsent(marker, this::find);
    }

    /** Leaves out the files that share a marker with one that is not ready, since they would take it away. */
    List<Resource> inWholeGroups(List<Resource> ready, List<Resource> wanted) {
        Set<Resource> going = new HashSet<>(ready);
        Set<DataUri> stillNeeded = wanted.stream()
                .filter(file -> markerOfFile.containsKey(file) && !going.contains(file))
                .map(markerOfFile::get)
                .collect(Collectors.toCollection(HashSet::new));
        return ready.stream()
                .filter(file -> !stillNeeded.contains(markerOfFile.get(file)))
                .toList();
    }

    private Optional<Resource> find(DataUri uri) {
        Resource marker = catalog.resolve(uri);
        try {
            return marker.exists()
                    ? Optional.of(marker.withContent(marker.content().pinned()))
                    : Optional.empty();
        } catch (ChangedException vanished) {
            return Optional.empty();
        }
    }

    private static DataUri sibling(Resource file, TemplateString template, RunContext context) {
        String name = template.render(context.variables(file));
        // A group or a path may bring folders with it; the marker is a sibling all the same.
        String lastName = name.substring(Folders.of(name).length());
        return new DataUri(Folders.of(file.uri().path()) + lastName, file.uri().connection());
    }
}
