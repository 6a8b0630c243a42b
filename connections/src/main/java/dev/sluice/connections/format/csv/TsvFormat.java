package dev.sluice.connections.format.csv;

import dev.sluice.connections.format.MediaType;
import java.util.List;

/** Tab-separated values, quoted as CSV is. */
public final class TsvFormat extends DelimitedFormat {
    private static final MediaType TSV = new MediaType("text", "tab-separated-values");

    public TsvFormat() {
        super('\t');
    }

    @Override
    public MediaType mediaType() {
        return TSV;
    }

    @Override
    public List<String> extensions() {
        return List.of("tsv");
    }
}
