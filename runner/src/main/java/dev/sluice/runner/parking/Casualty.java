package dev.sluice.runner.parking;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.delivery.Delivery;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.Piece;
import java.util.Optional;

/**
 * A resource that is to be parked.
 *
 * @param rejected whether it is the rows that were left out of {@code original}, rather than that resource itself
 * @param source the delivery whose source it is, which parking decides
 * @param piece what a repeat of its unit must leave out, if it was made on the way
 */
public record Casualty(
        String uid,
        Resource resource,
        boolean rejected,
        Parked.Incident incident,
        Parked.Original original,
        Optional<Delivery> source,
        Optional<Piece> piece) {

    public static Parked.Original originalOf(Resource resource, boolean supplied) {
        return new Parked.Original(
                resource.uri().masked(),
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
