package dev.sluice.runner.replay;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.connections.config.Secrets;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;

/** One entry of the parking, as the API and {@code --json} give it. It holds no secret. */
public record ParkedView(
        long id,
        String pipeline,
        String step,
        String resource,
        @JsonProperty("parked_uri") String parkedUri,
        String error,
        String time) {

    static ParkedView of(ParkingRegister.Entry entry, Secrets secrets) {
        Parked parked = entry.parked();
        Parked.Incident incident = parked.incident();
        return new ParkedView(
                entry.id(),
                incident.pipeline(),
                incident.step(),
                secrets.hide(parked.original().uri().toString()),
                secrets.hide(parked.location().toString()),
                secrets.hide(incident.error()),
                incident.time().toString());
    }
}
