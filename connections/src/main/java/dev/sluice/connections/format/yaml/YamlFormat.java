package dev.sluice.connections.format.yaml;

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
import dev.sluice.connections.format.json.Documents;
import dev.sluice.connections.format.json.JsonAttributes;
import java.io.OutputStream;
import java.util.List;

/** A YAML file of records. */
public final class YamlFormat implements Format {

    @Override
    public MediaType mediaType() {
        return new MediaType("application", "yaml");
    }

    @Override
    public List<String> extensions() {
        return List.of("yml", "yaml");
    }

    @Override
    public ArgumentSpec attributes() {
        return JsonAttributes.ALL;
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return Documents.read(source, text -> YamlTokens.of(text, source), options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        return YamlWriter.open(out, schema, attributes);
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public List<Detail> describe(Source source) {
        return List.of(
                new Detail(TextAttributes.CHARACTER_SET, TextInput.judge(source).name()));
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        JsonAttributes.checkForWriting(existing.attributes());
        try (RowReader rows = read(existing, ReadOptions.DEFAULT)) {
            return YamlWriter.continuing(existing, rows.schema(), out);
        }
    }

    @Override
    public void checkReplaceable(Source blank) {
        if (OpenList.hasComment(blank)) {
            throw Format.cannotAdd(blank, "it has no records to follow, and a new file would lack its comments");
        }
    }
}
