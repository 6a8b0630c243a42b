package dev.sluice.operations.list;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the table of {@code list}. */
record Listing(List<Field> fields) {
    /** One of its columns. */
    sealed interface Field {
        Column column();

        Optional<?> of(Resource input, Attributes attributes);
    }

    record Named(Attributes.Key key) implements Field {
        @Override
        public Column column() {
            return new Column(key.name(), key.type());
        }

        @Override
        public Optional<?> of(Resource input, Attributes attributes) {
            return attributes.get(key);
        }
    }

    record Group(String number) implements Field {
        @Override
        public Column column() {
            return new Column(number, ColumnType.TEXT);
        }

        @Override
        public Optional<?> of(Resource input, Attributes attributes) {
            return Attribute.groupsOf(input).find(number);
        }
    }

    Output of(List<Resource> inputs, StepContext context) {
        Schema schema = Schema.of(fields.stream().map(Field::column).toList());
        List<FailedInput> culprits = new ArrayList<>();
        try (Scratch.Spool spool = context.scratch().spool("list", schema)) {
            for (Resource input : inputs) {
                try {
                    spool.add(row(input));
                } catch (DataException unreadable) {
                    culprits.add(new FailedInput(input, unreadable));
                }
            }
            if (!culprits.isEmpty()) {
                throw new CulpritException(culprits);
            }
            spool.finish();
            return Output.computed(context.catalog().resource(spool.content()));
        }
    }

    private @Nullable Object[] row(Resource input) {
        Attributes attributes = new Attributes(input);
        @Nullable Object[] row = new Object[fields.size()];
        for (int column = 0; column < row.length; column++) {
            row[column] = fields.get(column).of(input, attributes).orElse(null);
        }
        return row;
    }
}
