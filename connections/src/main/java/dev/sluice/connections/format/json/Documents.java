package dev.sluice.connections.format.json;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.typed.Entries;
import dev.sluice.connections.format.typed.Entry;
import dev.sluice.connections.format.typed.TypedTable;
import java.io.Reader;
import java.util.Collections;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads rows from documents that have JSON's structure. */
public final class Documents {

    private Documents() {}

    /** {@code notation} gives the tokens of the file's text, and closes that with them. */
    public static RowReader read(Format.Source source, Function<Reader, Tokens> notation, ReadOptions options) {
        return rows(source, keys -> new Pass(notation.apply(TextInput.open(source)), source, keys), options);
    }

    static RowReader rows(Format.Source source, Function<Keys, Entries> passes, ReadOptions options) {
        Keys keys = new Keys(source.limits());
        TypedTable table = new TypedTable(source, Place.Unit.LINE, () -> passes.apply(keys), passes.apply(keys));
        return table.rows(new TypedTable.Heading(keys.names(), 0, true, ColumnType.TEXT), options);
    }

    private static final class Pass implements Entries {
        private final Tokens tokens;
        private final Records records;
        private final Keys keys;

        Pass(Tokens tokens, Format.Source source, Keys keys) {
            this.tokens = tokens;
            this.records = new Records(tokens, source, false);
            this.keys = keys;
        }

        @Override
        public @Nullable Entry next() {
            Records.Found found = records.next();
            if (found instanceof Records.Unfit unfit) {
                return new Entry.Fault(unfit.error(), Collections.singletonList(unfit.json()));
            }
            return found instanceof Records.Keyed record ? keys.place(record) : null;
        }

        @Override
        public void close() {
            tokens.close();
        }
    }
}
