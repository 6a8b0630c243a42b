package dev.sluice.operations.diff;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.resource.ResourceManifest;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.StepContext;

/** What an input is compared with. It is only read, so unlike other targets it may be a runtime resource. */
public sealed interface DiffTarget {
    ValueType<DiffTarget> TYPE = ValueTypes.spliced("data URI template", DiffTarget::parse);

    void check(BuildContext context, Position where);

    Resource find(Resource input, StepContext context);

    private static DiffTarget parse(Spliced text, Reading reading) {
        DataUri outline = text.outlineUri(reading.defaultConnection());
        outline.connections().forEach(reading::requireConnection);
        return outline.executable().isPresent()
                ? new Executed(text.uri(reading.defaultConnection(), reading.urlConnections()))
                : new Stored(UriTemplate.parse(text, reading.defaultConnection(), reading.urlConnections()));
    }

    /** A runtime resource, which runs for each input. */
    record Executed(DataUri uri) implements DiffTarget {
        @Override
        public void check(BuildContext context, Position where) {
            context.checkSource(uri, where);
        }

        @Override
        public Resource find(Resource input, StepContext context) {
            return context.catalog().source(uri);
        }
    }

    /** A file or table, or the container of the input's namesake. */
    record Stored(UriTemplate uri) implements DiffTarget {
        @Override
        public void check(BuildContext context, Position where) {
            context.checkVariables(uri.path(), where, name -> false);
        }

        @Override
        public Resource find(Resource input, StepContext context) {
            DataUri named = uri.render(context.variables(input));
            Connection connection = context.catalog().connection(named.connection());
            String path = named.path();
            if (connection instanceof FileConnection folder
                    && (path.isEmpty() || path.endsWith("/") || folder.isFolder(path))) {
                String name = input.isFile() ? input.name() : input.logicalName() + "." + folder.tabularFileType();
                path = path.isEmpty() || path.endsWith("/") ? path + name : path + "/" + name;
            } else if (connection instanceof TableConnection tables && (path.isEmpty() || path.endsWith("."))) {
                path += tables.naming().sanitise(input.logicalName());
            }
            boolean asWritten = path.equals(named.path()) && ResourceManifest.isPossibleAt(path);
            return asWritten
                    ? context.catalog().source(named)
                    : context.catalog().resolve(new DataUri(path, named.connection()));
        }
    }
}
