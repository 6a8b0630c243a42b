package dev.sluice.operations.define;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;

/** One resource of a {@code define} step. */
sealed interface Definition {
    /** A file or table that lies in a connection. */
    record Named(DataUri uri, Optional<MediaType> mediaType, DataDef definition) implements Definition {
        Resource describe(Resource found) {
            return mediaType.map(found::withMediaType).orElse(found).withDefinition(definition);
        }
    }

    /** Records of the manifest, which have their declared columns and types already. */
    record Inline(RowContent rows) implements Definition {}
}
