package dev.sluice.runner.console;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.console.view.Wording;
import dev.sluice.runner.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Sends a parked copy as an attachment, which no browser takes for a page whatever it holds. */
record Downloads(Formats formats) {

    /** A file as it is, and a table as CSV. */
    Reply of(Resource copy) {
        String name = copy.isFile() ? copy.name() : copy.name() + ".csv";
        String plainName = name.replaceAll("[^A-Za-z0-9._-]", "_");
        return Reply.streamed("application/octet-stream", out -> write(copy, out))
                .with(
                        "Content-Disposition",
                        "attachment; filename=\"" + plainName + "\"; filename*=UTF-8''" + Wording.encode(name))
                .with("Content-Security-Policy", "default-src 'none'; sandbox");
    }

    void write(Resource copy, OutputStream out) throws IOException {
        if (copy.isFile()) {
            try (InputStream in = copy.openBytes()) {
                in.transferTo(out);
            }
            return;
        }
        Format csv = formats.find(MediaType.CSV).orElseThrow();
        try (RowReader rows = copy.openRows();
                RowWriter writer = csv.write(out, rows.schema(), Arguments.none())) {
            rows.forEach(writer::append);
            writer.finish();
        }
    }
}
