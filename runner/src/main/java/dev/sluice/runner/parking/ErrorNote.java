package dev.sluice.runner.parking;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.runner.delivery.Copies;
import dev.sluice.runner.journal.Parked;

/** The reason, in a file beside the parked one. It is hidden, so that another pipeline can select the parking. */
final class ErrorNote {

    private ErrorNote() {}

    static String pathBeside(String parkedPath) {
        int name = parkedPath.lastIndexOf('/') + 1;
        return parkedPath.substring(0, name) + "." + parkedPath.substring(name) + ".error.json";
    }

    static String pathOf(Parked parked) {
        String path = parked.location().path();
        return parked.form() == Parked.Form.NOTE ? path : pathBeside(path);
    }

    static void write(Parked parked, Secrets secrets, FileTransaction transaction) {
        Copies.write(pathOf(parked), FileTransaction.Placement.REPLACE, transaction, out -> {
            try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
                json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
                json.writeStartObject();
                json.writeStringField("pipeline", parked.incident().pipeline());
                json.writeStringField("step", parked.incident().step());
                json.writeStringField("time", parked.incident().time().toString());
                json.writeStringField(
                        "resource", secrets.hide(parked.original().uri().toString()));
                json.writeStringField("message", parked.incident().error());
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
    }
}
