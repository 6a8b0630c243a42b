package dev.sluice.runner.journal;

import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What lies in the parking, and what is on its way in or out. */
public interface ParkingRegister {

    /** The newest first, from below the id {@code before}. */
    List<Entry> list(Optional<String> pipeline, long before, int limit);

    Optional<Entry> find(long id);

    /** The entries whose copies lie there. Only a table can hold more than one. */
    List<Entry> at(DataUri location);

    Optional<Entry> newestAt(DataUri location);

    /** The one id under which the entries that share a table are replayed. Once it is given, no more may join them. */
    String beginReplayOf(DataUri table);

    boolean hasReplayBegun(DataUri table);

    /** The number of entries of each pipeline that has any. */
    Map<String, Long> counts();

    /** The parked spans that end beyond {@code from}. Empty while one is neither confirmed nor withdrawn. */
    Optional<List<Span>> spans(Lane lane, Sequence sequence, long from);

    /** Announces a write to the parking, so that a crash during it can be cleared up. A repeat corrects its arrivals. */
    void expect(Lane lane, Write write, List<Arrival> arrivals);

    /** The write took effect: its entries are listed, and in the same transaction its arrivals have their effects. */
    void confirm(Write write);

    /** The write did not take effect. */
    void withdraw(Write write);

    /** The writes that were neither confirmed nor withdrawn. */
    List<Write> expected(Lane lane);

    /** Where an expected write was to put its copies. */
    List<DataUri> destinations(Write write);

    /** Those of its destinations at which another write, of this node or another, has or expects a copy. */
    List<DataUri> contested(Write write);

    /** Records rejected rows that wait for their step's commit. Confirming an arrival of the same uid ends that. */
    void stage(Lane lane, StagedRejects rejects);

    List<StagedRejects> staged(Lane lane);

    void unstage(String uid);

    /** Records why a replay failed. */
    void update(long id, Parked.Incident incident);

    /** Takes the entries off the list, before their copies are removed. */
    void leave(Collection<Long> ids);

    List<Entry> leaving(String pipeline);

    void forget(Collection<Long> ids);

    /** A parked resource under the number by which users name it. */
    record Entry(long id, Parked parked) {}

    /**
     * A resource on its way into the parking.
     *
     * @param delivery the open delivery that it is the source of, which is then decided with {@code disposal}
     * @param piece what a repeat of its unit must leave out
     * @param span the messages that it holds, if it holds all that came from them
     */
    record Arrival(
            Parked parked, Optional<String> delivery, Disposal disposal, Optional<Piece> piece, Optional<Span> span) {}

    /** Rejected rows in a file of their own, to be parked if {@code write} took effect. */
    record StagedRejects(String uid, Parked.Incident incident, Parked.Original original, Write write) {}
}
