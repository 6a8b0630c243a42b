package dev.sluice.connections.format.parquet;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import java.io.OutputStream;
import java.util.List;

/** A Parquet file. DuckDB is loaded when the first one is opened. */
public final class ParquetFormat implements Format {

    @Override
    public MediaType mediaType() {
        return new MediaType("application", "vnd.apache.parquet");
    }

    @Override
    public List<String> extensions() {
        return List.of("parquet");
    }

    @Override
    public ArgumentSpec attributes() {
        return ArgumentSpec.of(TextAttributes.DECIMAL_SEPARATOR, TextAttributes.DATE_FORMAT, TextAttributes.TIME_ZONE);
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return ParquetRows.open(source, options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        return ParquetWriter.open(out, schema);
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public boolean rewritesToAppend() {
        return true;
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        return ParquetWriter.extending(existing, out);
    }
}
