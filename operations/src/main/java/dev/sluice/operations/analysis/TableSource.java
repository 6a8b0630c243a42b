package dev.sluice.operations.analysis;

import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.tera.Tera;

/** Where a step takes a table from: a path of the store, or a data URI. */
public sealed interface TableSource {

    /** The same rows at each reading. */
    Resource find(RunContext context);

    /** A table that an earlier step gave. */
    record Stored(String path) implements TableSource {
        @Override
        public Resource find(RunContext context) {
            return StorePaths.table(context.store(), path).resource();
        }
    }

    /** A file, a table or a runtime resource, which is read once each time it is asked for. */
    record Located(SourceAddress address) implements TableSource {
        @Override
        public Resource find(RunContext context) {
            Resource source = address.find(context.catalog());
            return context.catalog().resource(Snapshot.take(source.logicalName(), source, context));
        }
    }

    /** As it stands in a manifest. Which of the two it is depends on what the store will have. */
    record Written(String text, SourceAddress address) {
        private static final ValueType<String> TEXT = ValueTypes.single("store path or data URI", text -> text);

        public static final ValueType<Written> TYPE = new ValueType<>(
                TEXT.shape(),
                (node, reading) -> TEXT.read(node, reading)
                        .flatMap(text -> SourceAddress.TYPE.read(node, reading).map(uri -> new Written(text, uri))));

        public TableSource check(BuildContext context) {
            if (!context.storeHas(text) && looksLikeAnAddress(context.formats())) {
                address.check(context);
                return new Located(address);
            }
            if (!Tera.isTemplate(text)) {
                context.requireTable(text, address.position());
            }
            return new Stored(text);
        }

        private boolean looksLikeAnAddress(Formats formats) {
            return text.contains("@")
                    || text.contains("/")
                    || formats.find(formats.mediaTypeOf(text)).isPresent();
        }
    }
}
