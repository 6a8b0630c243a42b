package dev.sluice.runner.journal;

import dev.sluice.connections.uri.DataUri;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The open deliveries of one lane. A delivery is taken, perhaps gathered into a window, decided, detached from its
 * name if it is to be removed, and closed. Each call may be repeated.
 */
public interface DeliveryLog {

    /** In the order in which they were taken. */
    List<OpenDelivery> open();

    /** Records the deliveries, in this order, before any step sees them. */
    void take(Map<String, Subject> deliveries);

    /** The sources of the lane's open deliveries, whichever node holds them. */
    Set<DataUri> inFlight();

    /**
     * As {@link #take}, for sources that other nodes are after too. One is not won if it is in flight, or if it was
     * settled since the caller judged it.
     *
     * @param known what the caller knew to be kept of these sources
     */
    Contest contest(Map<String, Subject> deliveries, Map<DataUri, KeptRegister.Kept> known);

    /** Records what a window holds, before any step sees it, so that the same window can run again. */
    void gather(String window, List<Member> members);

    /** Forgets a window that wrote nothing. Its deliveries stay open. */
    void dissolve(String window);

    void decide(Map<String, Decision> decisions);

    /** Records that the sources have left their names: whatever has one of those names from now on is new. */
    void detached(Collection<String> deliveries);

    /**
     * Ends the deliveries, and moves the cursor behind those that are pages.
     *
     * @param kept the sources that stay, and are not to be taken again as they are
     * @param removed the sources that are gone, of which nothing is to be remembered
     */
    void close(Collection<String> deliveries, List<KeptRegister.Kept> kept, List<DataUri> removed);

    /** Forgets the deliveries as if they had not been taken. */
    void release(Collection<String> deliveries);

    /** Records that these pieces were discarded, so that a repeat of their unit leaves them out. */
    void setAside(List<Piece> pieces);

    /** The pieces of open units that were parked or discarded. */
    Set<Piece> piecesSetAside();

    /** The deliveries that were won, and what is kept of all the sources that were asked for. */
    record Contest(Set<String> won, List<KeptRegister.Kept> kept) {}

    /**
     * One resource of a window.
     *
     * @param piece which of the resources that came from the delivery it is
     */
    record Member(String delivery, String piece) {}
}
