package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.store.progress.Hold;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.delivery.Receipts;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Piece;
import java.util.Optional;

/**
 * A resource that is to be parked.
 *
 * @param rejected whether it is the rows that were left out of {@code original}, rather than that resource itself
 * @param source the delivery whose source it is, which parking decides
 * @param piece what a repeat of its unit must leave out, if it was made on the way
 * @param hold on the messages that it holds, if no step is to have anything more of them
 */
public record Casualty(
        String uid,
        Resource resource,
        boolean rejected,
        Parked.Incident incident,
        Parked.Original original,
        Optional<Delivery> source,
        Optional<Piece> piece,
        Optional<Hold> hold) {

    /** Something that was made on the way, and whose sources go on. */
    public static Casualty ofPiece(Resource resource, Parked.Incident incident, Piece piece) {
        return new Casualty(
                Receipts.newUnit(),
                resource,
                false,
                incident,
                originalOf(resource, false),
                Optional.empty(),
                Optional.of(piece),
                Optional.empty());
    }

    /** What was supplied. Where parking cannot decide on the source itself, a repeat leaves out the {@code piece}. */
    public static Casualty ofSource(Delivery delivery, Parked.Incident incident, Piece piece, Optional<Hold> hold) {
        Resource resource = delivery.resource();
        boolean movable = delivery.isMovable();
        return new Casualty(
                Receipts.newUnit(),
                resource,
                false,
                incident,
                originalOf(resource, true),
                movable ? Optional.of(delivery) : Optional.empty(),
                movable ? Optional.empty() : Optional.of(piece),
                hold);
    }

    public static Parked.Original originalOf(Resource resource, boolean supplied) {
        return new Parked.Original(
                resource.uri().redacted(),
                resource.name(),
                resource.logicalName(),
                resource.knownMediaType(),
                resource.groups(),
                supplied);
    }

    /** Whether there is anything to copy. A runtime resource is not run for that: it has what was read of it. */
    boolean hasContent() {
        return resource.content() instanceof RuntimeContent runtime ? runtime.holdWhatWasRead() : resource.exists();
    }

    boolean hasChanged() {
        return source.filter(delivery -> delivery.resource().content().hasChanged())
                .isPresent();
    }

    Placed placed(Parked.Form form, DataUri location) {
        return new Placed(this, new Parked(uid, incident, original, form, location));
    }

    /** The name of its copy, less any extension of a format. */
    String logicalName() {
        return rejected ? original.logicalName() + ".rejected" : original.logicalName();
    }

    Parked.Form rowsForm() {
        return rejected ? Parked.Form.REJECTED_ROWS : Parked.Form.ROWS;
    }
}
