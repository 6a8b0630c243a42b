package dev.sluice.runner.replay;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;

/** One entry of the parking, as the API and {@code --json} give it. */
public record ParkedView(
        long id,
        String pipeline,
        String step,
        String resource,
        @JsonProperty("parked_uri") String parkedUri,
        String error,
        String time) {

    public static ParkedView of(ParkingRegister.Entry entry) {
        Parked parked = entry.parked();
        Parked.Incident incident = parked.incident();
        return new ParkedView(
                entry.id(),
                incident.pipeline(),
                incident.step(),
                parked.original().uri().toString(),
                parked.location().toString(),
                incident.error(),
                incident.time().toString());
    }
}
