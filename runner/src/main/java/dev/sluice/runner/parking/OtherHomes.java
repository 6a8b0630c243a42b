package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Peers;
import java.util.List;
import java.util.Optional;

/** The data-homes of the other nodes, in which their default parking lies. */
public record OtherHomes(List<Peers.Home> homes) {

    public static OtherHomes of(Journal journal) {
        return new OtherHomes(journal.peers().map(Peers::otherHomes).orElse(List.of()));
    }

    /** With a connection for each of them that this node can reach. */
    public Catalog addTo(Catalog catalog) {
        Catalog wider = catalog;
        for (Peers.Home home : homes) {
            if (home.reachable()) {
                wider = wider.with(LocalFolder.of(home.name(), home.folder()));
            }
        }
        return wider;
    }

    /** The copy's host and path, if this node cannot reach it. */
    public Optional<String> addressOutOfReach(Parked parked) {
        return homes.stream()
                .filter(home -> !home.reachable()
                        && home.name().equals(parked.location().connection()))
                .findFirst()
                .map(home -> home.host() + ":"
                        + home.folder().resolve(parked.location().path()));
    }

    /** The same, as a sentence. */
    public Optional<String> outOfReach(Parked parked) {
        return addressOutOfReach(parked)
                .map(address -> "The copy is " + address
                        + ", in a data-home that this node cannot reach. Use that node, and set parking-data-uri to a"
                        + " place that all share.");
    }
}
