package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.runner.delivery.SourceRemover;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.pipeline.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Takes entries out of the parking, for the holder of their pipeline's lane of replays. An entry leaves the list at
 * once. Files are deleted in groups, which share their syncs; after a crash, {@link #recover} deletes the rest.
 */
public final class Clearance {
    private static final int GROUP = 500;

    private final Tenure tenure;
    private final ParkingRegister register;
    private final Catalog catalog;
    private final Set<String> names;
    private final List<UriTemplate> places;
    private final List<ParkingRegister.Entry> leaving = new ArrayList<>();

    /** {@code place} is where the pipeline parks. Its fixed folder stays, and those below go when they are empty. */
    public Clearance(Tenure tenure, Catalog catalog, UriTemplate place) {
        this.tenure = tenure;
        this.register = tenure.journal().parking();
        this.catalog = catalog;
        this.names = catalog.connectionNames();
        this.places = List.of(place, Settings.DEFAULT_PARKING);
    }

    /** Finishes the removals that a crash cut short. */
    public void recover(String pipeline) {
        leaving.addAll(register.leaving(pipeline));
        finish();
    }

    /** A copy goes with the last entry that refers to it, at the latest in {@link #finish}. */
    public void remove(List<ParkingRegister.Entry> entries) {
        register.leave(idsOf(entries));
        leaving.addAll(entries);
        // Rows that were parked into a table that is about to go could never be replayed.
        boolean anyTable = entries.stream()
                .map(ParkingRegister.Entry::parked)
                .filter(this::isInReach)
                .anyMatch(parked -> connectionOf(parked) instanceof TableConnection);
        if (anyTable || leaving.size() >= GROUP) {
            finish();
        }
    }

    public void finish() {
        if (leaving.isEmpty()) {
            return;
        }
        List<ParkingRegister.Entry> entries = List.copyOf(leaving);
        leaving.clear();
        entries.stream()
                .map(ParkingRegister.Entry::parked)
                .filter(parked -> parked.form() != Parked.Form.ADDED_ROWS && isInReach(parked))
                .filter(parked -> register.newestAt(parked.location()).isEmpty())
                .collect(Collectors.groupingBy(parked -> parked.location().connection()))
                .forEach((name, copies) -> delete(catalog.connection(name), copies));
        register.forget(idsOf(entries));
    }

    private void delete(Connection connection, List<Parked> copies) {
        Removal removal = connection.removal();
        Set<String> innermostFirst = new TreeSet<>(Comparator.<String>reverseOrder());
        for (Parked parked : copies) {
            // After a pause, another may have cleared the name, and something else may be parked under it.
            tenure.requireHeld();
            SourceRemover.removeBy(removal, connection, parked.location().path(), Disposal.DROP, parked.uid());
            if (connection instanceof FileConnection) {
                SourceRemover.removeBy(
                        removal, connection, ErrorNote.pathOf(parked), Disposal.DROP, parked.uid() + "-note");
                places.forEach(place -> innermostFirst.addAll(foldersMadeFor(parked.location(), place)));
            }
        }
        removal.sync();
        innermostFirst.forEach(removal::deleteFolderIfEmpty);
    }

    /** The folders around a copy that the place's variables named. */
    private static List<String> foldersMadeFor(DataUri copy, UriTemplate place) {
        String start = place.path().fixedStart();
        String path = copy.path();
        if (place.path().isFixed() || !place.connection().equals(copy.connection()) || !path.startsWith(start)) {
            return List.of();
        }
        List<String> folders = new ArrayList<>();
        for (int end = path.lastIndexOf('/'); end > 0 && end >= start.length(); end = path.lastIndexOf('/', end - 1)) {
            folders.add(path.substring(0, end));
        }
        return folders;
    }

    /** A copy in the data-home of another machine stays there. That machine may be gone for good. */
    private boolean isInReach(Parked parked) {
        return names.contains(parked.location().connection());
    }

    private Connection connectionOf(Parked parked) {
        return catalog.connection(parked.location().connection());
    }

    private static List<Long> idsOf(List<ParkingRegister.Entry> entries) {
        return entries.stream().map(ParkingRegister.Entry::id).toList();
    }
}
