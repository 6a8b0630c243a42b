package dev.sluice.runner.console.view;

import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;

/** An entry of the parking. */
public record ParkedRow(
        long id,
        String address,
        String name,
        String origin,
        String pipeline,
        String pipelineAddress,
        String step,
        String reason,
        Wording.When time) {

    public static ParkedRow of(ParkingRegister.Entry entry, Wording wording) {
        Parked.Incident incident = entry.parked().incident();
        Parked.Original original = entry.parked().original();
        return new ParkedRow(
                entry.id(),
                Wording.entryAddress(entry.id()),
                wording.name(original.name()),
                wording.name(original.uri().toString()),
                incident.pipeline(),
                Wording.pipelineAddress(incident.pipeline()),
                incident.step(),
                wording.text(incident.error()),
                wording.when(incident.time()));
    }
}
