package dev.sluice.connections.format.json;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.TextAttributes;
import java.util.Map;
import java.util.Optional;

/** The attributes of JSON, and of the formats that are read as it is. */
public final class JsonAttributes {
    /** What a document is taken for. */
    public enum Structure {
        RECORDS,
        DOCUMENT
    }

    public static final Argument<Structure> STRUCTURE = Argument.of(
                    "structure",
                    ValueTypes.choice(Structure.class, Map.of("properties", Structure.RECORDS)),
                    "When reading: `records` gives a column for each key, and `document` one column, `json`.")
            .defaultsTo("records");
    public static final Argument<Optional<RecordsPath>> RECORDS_PATH = Argument.of(
                    "records-path",
                    ValueTypes.single("path", RecordsPath::parse),
                    "When reading, where the records are in the document: `data.items`, `$.pages[0].items` or `/data/items`.")
            .optional("the top");

    public static final ArgumentSpec ALL = ArgumentSpec.of(
            STRUCTURE,
            RECORDS_PATH,
            TextAttributes.CHARACTER_SET,
            TextAttributes.DECIMAL_SEPARATOR,
            TextAttributes.DATE_FORMAT,
            TextAttributes.TIME_ZONE,
            TextAttributes.INFER_TYPES);

    private JsonAttributes() {}

    /** A file is written as a plain list of records, and must not be taken to have been written otherwise. */
    public static void checkForWriting(Arguments attributes) {
        if (attributes.get(STRUCTURE) == Structure.DOCUMENT
                || attributes.get(RECORDS_PATH).isPresent()) {
            throw new InvalidException("structure and records-path say how a file is read. Leave them out of a"
                    + " target's data-def; the template operation writes documents of any shape.");
        }
    }
}
