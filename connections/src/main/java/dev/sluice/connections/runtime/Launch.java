package dev.sluice.connections.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.DataUri;
import java.io.ByteArrayInputStream;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that one run is given.
 *
 * @param uri that of the runtime resource
 * @param attributes those of its {@code data-def}
 */
public record Launch(
        DataUri uri, Executable executable, Arguments attributes, Surroundings surroundings, Scratch scratch) {

    public Cancellation cancellation() {
        return surroundings.cancellation();
    }

    /** Gives the executable's scripts in order: a file is one, and so is each value of a table's first column. */
    public void forEachScript(Consumer<Format.Source> action) {
        Content content = executable.content();
        if (content instanceof ByteContent file) {
            action.accept(script(content.uri().toString(), () -> file.open(cancellation()), attributes));
            return;
        }
        try (RowReader rows = ((RowContent) content).open(ReadOptions.DEFAULT, cancellation())) {
            rows.forEach(batch -> forEachValue(batch, action));
        }
    }

    private void forEachValue(RowBatch batch, Consumer<Format.Source> action) {
        Arguments inUtf8 = Arguments.none().with(TextAttributes.CHARACTER_SET, Optional.of(UTF_8));
        for (int row = 0; row < batch.size(); row++) {
            Object value = batch.get(row, 0);
            if (value != null) {
                byte[] bytes =
                        value instanceof byte[] raw ? raw : Values.text(value).getBytes(UTF_8);
                action.accept(script(batch.place(row).toString(), () -> new ByteArrayInputStream(bytes), inUtf8));
            }
        }
    }

    private Format.Source script(String name, ByteSource bytes, Arguments spelling) {
        return new Format.Source(name, bytes, spelling, surroundings.formats().limits());
    }
}
