package dev.sluice.connections.format.xml;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.typed.Entries;
import dev.sluice.connections.format.typed.Entry;
import dev.sluice.connections.format.typed.TypedTable;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;

/** An XML document, which is one row with the one column {@code xml}. It is copied, and never written from rows. */
public final class XmlFormat implements Format {

    @Override
    public MediaType mediaType() {
        return new MediaType("application", "xml");
    }

    @Override
    public List<String> extensions() {
        return List.of("xml");
    }

    @Override
    public ArgumentSpec attributes() {
        return ArgumentSpec.of(TextAttributes.CHARACTER_SET);
    }

    @Override
    public RowReader read(Source source, ReadOptions options) {
        String document = XmlText.read(source);
        if (!document.isBlank()) {
            WellFormedness.check(document, source);
        }
        List<Entry> found =
                document.isBlank() ? List.of() : List.of(new Entry.Cells(1, Collections.singletonList(document)));
        return new TypedTable(source, Place.Unit.LINE, () -> Entries.of(found), Entries.of(found))
                .rows(
                        new TypedTable.Heading(found.isEmpty() ? List.of() : List.of("xml"), 0, true, ColumnType.TEXT),
                        options);
    }

    @Override
    public RowWriter write(OutputStream out, Schema schema, Arguments attributes) {
        throw new InvalidException(
                "Rows cannot be written as XML. Make the document with the template operation, or choose a format such as JSON.");
    }

    /** So that a first document goes into a new file as its bytes, whatever the operation. */
    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public List<Detail> describe(Source source) {
        return List.of(new Detail(
                TextAttributes.CHARACTER_SET,
                TextInput.judge(XmlText.asDeclared(source)).name()));
    }
}
