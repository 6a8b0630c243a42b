package dev.sluice.operations.transfer.naming;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordNames;
import dev.sluice.operations.spi.StepContext;

/** Names the targets of one execution. Each method throws a {@link DataException} when a name cannot be made. */
public interface Targets {

    /** The target of a whole input. */
    Resource of(Resource input, Variables variables);

    /** The paths of an input's records, each of which is for {@link #at}. */
    RecordNames pathsOf(Resource input, Schema header, Variables variables);

    /** The target at a path whose values are in. In a container, it is named after the input. */
    Resource at(String path, Resource input);

    static Targets of(Destination destination, StepContext context) {
        Connection connection = context.catalog().connection(destination.uri().connection());
        if (connection instanceof TopicConnection topics) {
            return new TopicTargets(topics, destination.uri().path(), context.catalog());
        }
        return connection instanceof FileConnection files
                ? new FileTargets(files, destination, context.catalog())
                : new TableTargets((TableConnection) connection, destination, context);
    }
}
