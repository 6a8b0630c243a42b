package dev.sluice.operations.define;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;

/** One resource of a {@code define} step. */
sealed interface Definition {
    /** A resource with an address, which may be that of a resource manifest. */
    record Named(DataUri uri, Position position, Optional<MediaType> mediaType, DataDef definition)
            implements Definition {
        Resource find(Catalog catalog) {
            return catalog.source(uri).described(mediaType, definition);
        }
    }

    /** Records of the manifest, which have their declared columns and types already. */
    record Inline(RowContent rows) implements Definition {}
}
