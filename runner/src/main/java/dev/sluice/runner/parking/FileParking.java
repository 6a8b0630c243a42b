package dev.sluice.runner.parking;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.runner.delivery.Copies;
import dev.sluice.runner.delivery.Ledger;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.scope.RunScope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parks resources as files, each beside a note of its reason, in one write for each connection. */
record FileParking(RunScope scope, Ledger ledger, ParkingWrites writes) {
    /** Leaves room within 255 bytes for a number and for the note's name. */
    private static final int LONGEST_NAME = 220;

    /** Another node is parking under a name that looked free. */
    private static final class NameClash extends RuntimeException {
        final transient List<String> paths;

        NameClash(List<String> paths) {
            this.paths = paths;
        }
    }

    /** {@code folders} gives the folder of each casualty. */
    void park(FileConnection connection, Map<Casualty, String> folders) {
        Set<String> lostNames = new HashSet<>();
        while (true) {
            abandonChanged(folders);
            if (folders.isEmpty()) {
                return;
            }
            Write write = ParkingWrites.on(connection);
            List<Placed> wanted = folders.entrySet().stream()
                    .map(each -> wanted(each.getKey(), connection, each.getValue()))
                    .toList();
            // Told before the first draft, the journal knows where a crash leaves any.
            writes.expect(write, wanted);
            List<Placed> placed = new ArrayList<>();
            try (FileTransaction transaction = connection.begin(writes.context(write))) {
                wanted.forEach(each -> placed.add(draft(each, transaction, lostNames)));
                List<String> clashes = writes.clashes(write, placed);
                if (!clashes.isEmpty()) {
                    throw new NameClash(clashes);
                }
                writes.commit(write, transaction, placed);
            } catch (NameClash clash) {
                writes.withdraw(write);
                lostNames.addAll(clash.paths);
                continue;
            } catch (ChangedException changed) {
                writes.withdraw(write);
                if (folders.keySet().stream().anyMatch(Casualty::hasChanged)) {
                    continue;
                }
                throw changed;
            }
            writes.confirm(write, placed);
            return;
        }
    }

    private void abandonChanged(Map<Casualty, String> folders) {
        List<Casualty> changed =
                folders.keySet().stream().filter(Casualty::hasChanged).toList();
        ledger.abandon(
                changed.stream().flatMap(casualty -> casualty.source().stream()).toList());
        changed.forEach(folders::remove);
    }

    /** Its place, if the name is free. */
    private static Placed wanted(Casualty casualty, FileConnection connection, String folder) {
        Resource resource = casualty.resource();
        boolean asBytes = resource.isFile() && !casualty.rejected();
        String name = fileName(asBytes ? resource.name() : casualty.logicalName() + "." + connection.tabularFileType());
        String path = folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
        return casualty.placed(asBytes ? Parked.Form.BYTES : casualty.rowsForm(), new DataUri(path, connection.name()));
    }

    /** The note goes first, so that whoever sees the file can read why it is there. */
    private Placed draft(Placed wanted, FileTransaction transaction, Set<String> lostNames) {
        Casualty casualty = wanted.casualty();
        DataUri location = wanted.parked().location();
        if (!casualty.hasContent()) {
            String note = vacantPath(transaction, ErrorNote.pathBeside(location.path()), lostNames);
            Placed placed = casualty.placed(Parked.Form.NOTE, new DataUri(note, location.connection()));
            ErrorNote.write(placed.parked(), scope.environment().secrets(), transaction);
            return placed;
        }
        Resource copy = scope.catalog()
                .resource(scope.catalog()
                        .connection(location.connection())
                        .resolve(vacantPath(transaction, location.path(), lostNames)));
        Placed placed = casualty.placed(wanted.parked().form(), copy.uri());
        ErrorNote.write(placed.parked(), scope.environment().secrets(), transaction);
        try {
            Copies.put(casualty.resource(), copy, transaction, writes.disposalOf(placed) == Disposal.DROP);
            return placed;
        } catch (DataException unreadable) {
            if (copy.exists()) {
                throw new NameClash(List.of(copy.uri().path()));
            }
            if (unreadable instanceof ChangedException
                    || casualty.source().isEmpty()
                    || !casualty.resource().isFile()) {
                throw unreadable;
            }
            // Another user's file can be neither linked nor copied. It stays, and holds up no other.
            return casualty.placed(
                    Parked.Form.NOTE, new DataUri(ErrorNote.pathOf(placed.parked()), location.connection()));
        }
    }

    /** The transaction holds each name that it gives, so it gives another each time. */
    private static String vacantPath(FileTransaction transaction, String wanted, Set<String> lostNames) {
        String path = transaction.vacantPath(wanted);
        while (lostNames.contains(path) || lostNames.contains(ErrorNote.pathBeside(path))) {
            path = transaction.vacantPath(wanted);
        }
        return path;
    }

    /** A logical name may come from data. One that is too long loses its start, and so keeps its extension. */
    private static String fileName(String name) {
        String plain = name.replaceAll("[/\\x00]", "_");
        while (plain.getBytes(UTF_8).length > LONGEST_NAME) {
            plain = plain.substring(plain.offsetByCodePoints(0, 1));
        }
        return plain;
    }
}
