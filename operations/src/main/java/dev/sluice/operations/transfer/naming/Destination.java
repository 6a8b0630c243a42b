package dev.sluice.operations.transfer.naming;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a step says of its targets.
 *
 * @param definition for a target that is created
 */
public record Destination(UriTemplate uri, Optional<MediaType> mediaType, DataDef definition, boolean sanitisesNames) {

    /** A URI with nothing else said of it. */
    public static Destination plain(UriTemplate uri) {
        return new Destination(uri, Optional.empty(), DataDef.NONE, true);
    }

    /** As far as that shows without touching the system. */
    public boolean dependsOnInput(Connection connection) {
        String written = uri.path().toString();
        boolean container = connection instanceof FileConnection
                ? FileTargets.isWrittenAsFolder(written)
                : TableTargets.isContainer(written);
        return container || hasVariablesOfExecution();
    }

    /** Whether it has a variable that is not the same throughout a run. */
    public boolean hasVariablesOfExecution() {
        return !uri.path().variables().stream().allMatch(Destination::isOfPipeline);
    }

    private static boolean isOfPipeline(String variable) {
        return Stream.of("pipeline", "pipe")
                .anyMatch(prefix -> Variables.withoutPrefix(variable, prefix).isPresent());
    }
}
