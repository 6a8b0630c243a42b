package dev.sluice.connections.format.json;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import java.io.OutputStream;
import java.util.List;

/** A JSON document, most often an array of objects. */
public final class JsonFormat implements Format {

    @Override
    public MediaType mediaType() {
        return new MediaType("application", "json");
    }

    @Override
    public List<String> extensions() {
        return List.of("json");
    }

    @Override
    public ArgumentSpec attributes() {
        return JsonAttributes.ALL;
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return Documents.read(source, new JsonTokens.Parsers(source.name(), source.limits())::of, options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        return JsonWriter.ofNewFile(out, JsonWriter.Frame.ARRAY, schema, attributes);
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
        JsonAttributes.checkForWriting(existing.attributes());
        try (RowReader rows = read(existing, ReadOptions.DEFAULT)) {
            return JsonWriter.extending(existing, rows.schema(), out);
        }
    }

    @Override
    public List<Detail> describe(Source source) {
        return List.of(
                new Detail(TextAttributes.CHARACTER_SET, TextInput.judge(source).name()));
    }
}
