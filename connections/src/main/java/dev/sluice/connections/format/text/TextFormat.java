package dev.sluice.connections.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.TextOutput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;

/** Text that is read as the one column {@code lines}, and written as a line for each row. */
public final class TextFormat implements Format {
    @Override
    public MediaType mediaType() {
        return MediaType.TEXT;
    }

    @Override
    public List<String> extensions() {
        return List.of("txt", "log", "text");
    }

    @Override
    public ArgumentSpec attributes() {
        return ArgumentSpec.of(TextAttributes.CHARACTER_SET);
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        return new LineRows(source, options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        Charset charset = attributes.get(TextAttributes.CHARACTER_SET).orElse(UTF_8);
        return new LineWriter(new TextOutput(out, charset), false);
    }

    @Override
    public boolean keepsColumns() {
        return false;
    }

    @Override
    public RowWriter append(Source existing, OutputStream out) {
        try (TextInput text = TextInput.open(existing)) {
            char[] buffer = new char[8192];
            char last = '\n';
            for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
                last = buffer[count - 1];
            }
            return new LineWriter(new TextOutput(out, text.charset()), last != '\n' && last != '\r');
        } catch (UndecodableException fault) {
            throw new DataException(existing.name() + ": " + fault.getMessage(), fault);
        } catch (IOException failure) {
            throw TextInput.unreadable(existing.name(), failure);
        }
    }

    @Override
    public List<Detail> describe(Source source) {
        return List.of(
                new Detail(TextAttributes.CHARACTER_SET, TextInput.judge(source).name()));
    }
}
