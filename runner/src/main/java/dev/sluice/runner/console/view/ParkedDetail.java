package dev.sluice.runner.console.view;

import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.replay.ParkingDesk;
import java.util.List;

/**
 * An entry of the parking, with a look inside it.
 *
 * @param copy where the parked copy lies
 * @param present whether there is a copy to download and replay
 */
public record ParkedDetail(ParkedRow entry, String copy, boolean present, Listing excerpt) {

    /** The reason is shown even when the copy cannot be reached. */
    public static ParkedDetail of(ParkingRegister.Entry entry, ParkingDesk desk, Wording wording) {
        ParkedRow row = ParkedRow.of(entry, wording);
        Parked parked = entry.parked();
        try {
            Resource copy = desk.copyOf(entry);
            // Rows were written anew when they were parked, so the reason's line is not one of theirs.
            long bad = parked.form() == Parked.Form.BYTES
                    ? Excerpt.placeIn(
                            parked.incident().error(), parked.original().name())
                    : 0;
            return new ParkedDetail(
                    row, wording.name(copy.content().absolutePath()), true, Excerpt.of(copy, bad, wording));
        } catch (SluiceException missing) {
            Listing.Remark why = Listing.Remark.note(wording.text(missing.getMessage()));
            return new ParkedDetail(
                    row, wording.name(parked.location().toString()), false, new Listing(List.of(), List.of(why)));
        }
    }
}
