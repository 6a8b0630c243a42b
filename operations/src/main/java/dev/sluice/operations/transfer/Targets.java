package dev.sluice.operations.transfer;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.RunContext;
import java.util.stream.Stream;

/** Gives each input of one execution its target. */
interface Targets {
    /** Throws a {@link DataException} when the input's name cannot be made into a target's. */
    Resource of(Resource input);

    static Targets in(Connection connection, Settings settings, RunContext context) {
        return connection instanceof FileConnection files
                ? new FileTargets(files, settings, context)
                : new TableTargets((TableConnection) connection, settings, context);
    }

    /** As far as that shows without touching the system. */
    static boolean dependOnInput(UriTemplate target, Connection connection) {
        String written = target.path().toString();
        boolean container = connection instanceof FileConnection
                ? FileTargets.isWrittenAsFolder(written)
                : TableTargets.isContainer(written);
        return container || !target.path().variables().stream().allMatch(Targets::isOfPipeline);
    }

    private static boolean isOfPipeline(String variable) {
        return Stream.of("pipeline", "pipe")
                .anyMatch(prefix -> Variables.withoutPrefix(variable, prefix).isPresent());
    }
}
