package dev.sluice.operations.sendmail;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.format.MediaType;
import java.util.OptionalInt;

/** What a mail is written from. Each is an argument, and may be a column. */
enum Field {
    FROM,
    TO,
    CC,
    BCC,
    SUBJECT,
    TXT,
    HTML;

    /** A text is also found under the name that a template gives to its column. */
    OptionalInt columnIn(ColumnMatch columns) {
        OptionalInt own = columns.indexOf(Spelling.of(this));
        return own.isEmpty() && this == TXT ? columns.indexOf(MediaType.TEXT.subtype()) : own;
    }
}
