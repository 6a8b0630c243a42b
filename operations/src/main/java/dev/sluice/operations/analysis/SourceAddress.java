package dev.sluice.operations.analysis;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.resource.ResourceTypes;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.tera.Tera;
import java.util.Optional;

/**
 * A data URI to read from.
 *
 * @param written whether the author wrote all of it. Only then may it name a resource manifest, which can run commands.
 */
public record SourceAddress(DataUri uri, boolean written, Position position) {
    public static final ValueType<SourceAddress> TYPE =
            new ValueType<>(ResourceTypes.DATA_URI.shape(), SourceAddress::read);

    public void check(BuildContext context) {
        if (written) {
            context.checkSource(uri, position);
        }
    }

    public Resource find(Catalog catalog) {
        return written ? catalog.source(uri) : catalog.resolve(uri);
    }

    private static Optional<SourceAddress> read(Node node, Reading reading) {
        boolean written = node instanceof Node.Scalar scalar && !Tera.isTemplate(scalar.text());
        return ResourceTypes.DATA_URI.read(node, reading).map(uri -> new SourceAddress(uri, written, node.position()));
    }
}
