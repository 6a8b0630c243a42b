package dev.sluice.connections.format.csv;

import dev.sluice.connections.format.MediaType;
import java.util.List;

/** Comma-separated values. */
public final class CsvFormat extends DelimitedFormat {

    public CsvFormat() {
        super(',');
    }

    @Override
    public MediaType mediaType() {
        return MediaType.CSV;
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }
}
