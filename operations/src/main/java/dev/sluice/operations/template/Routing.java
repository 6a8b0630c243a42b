package dev.sluice.operations.template;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.Partition;
import dev.sluice.operations.records.RecordNames;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.naming.Destination;
import dev.sluice.operations.transfer.naming.Targets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the targets of one input, and the records that go to each. */
final class Routing {
    private final Resource input;
    private final Destination destination;
    private final StepContext context;
    private final Connection connection;
    private final Targets targets;
    private final Optional<MediaType> documents;
    private final Variables variables;

    /** A target and its records. */
    record Route(Resource target, Resource records) {}

    /** @param documents their type, or empty when the targets get rows that are more than a document */
    Routing(
            Resource input,
            Destination destination,
            Optional<MediaType> documents,
            Variables variables,
            StepContext context) {
        this.input = input;
        this.destination = destination;
        this.context = context;
        this.connection = context.catalog().connection(destination.uri().connection());
        // In memory a name needs no quoting.
        this.targets = Targets.of(
                isInMemory()
                        ? new Destination(destination.uri(), destination.mediaType(), destination.definition(), false)
                        : destination,
                context);
        this.documents = documents;
        this.variables = variables;
    }

    Connection connection() {
        return connection;
    }

    boolean isInMemory() {
        return connection.name().equals(Catalog.MEMORY);
    }

    /** @param byRecord whether a variable of the target is first of all a column */
    List<Route> routes(Schema header, boolean byRecord) {
        RecordVariables columns = new RecordVariables(header);
        boolean apart = byRecord
                && destination.uri().path().variables().stream()
                        .anyMatch(name -> RecordVariables.isExplicit(name)
                                || columns.columnOf(name).isPresent());
        if (!apart) {
            return List.of(new Route(whole(header, byRecord), input));
        }
        return header.size() == 0 ? List.of() : sortedApart(header);
    }

    private Resource whole(Schema header, boolean byRecord) {
        if (byRecord) {
            // It blames the input for a column that it lacks.
            targets.pathsOf(input, header, variables);
        }
        if (connection instanceof FileConnection) {
            return at(destination.uri().render(variables).path());
        }
        // Memory has no schemas, so a dot in a name is kept.
        return isInMemory()
                ? at(destination.uri().path().render(variables))
                : notTheInput(targets.of(input, variables));
    }

    private List<Route> sortedApart(Schema header) {
        RecordNames names = targets.pathsOf(input, header, variables);
        Map<String, Resource> byPath = new HashMap<>();
        Map<DataUri, Resource> byUri = new HashMap<>();
        try (Partition<Resource> partition = new Partition<>(input, header, context.scratch());
                RowReader reader = input.openRows()) {
            reader.forEach(rows -> {
                for (int row = 0; row < rows.size(); row++) {
                    Resource target = byPath.computeIfAbsent(names.pathOf(rows, row), path -> {
                        Resource found = at(path);
                        return byUri.computeIfAbsent(found.uri(), uri -> found);
                    });
                    partition.add(target, rows, row);
                }
            });
            return partition.finish().entrySet().stream()
                    .map(part -> new Route(part.getKey(), part.getValue()))
                    .toList();
        }
    }

    private Resource at(String path) {
        if (!(connection instanceof FileConnection files) || documents.isEmpty()) {
            return notTheInput(targets.at(path, input));
        }
        MediaType type = documents.get();
        String folder = path.equals(".") ? "" : path;
        boolean slashed = folder.isEmpty() || folder.endsWith("/");
        Formats formats = context.catalog().formats();
        String file = slashed || files.isFolder(folder)
                ? folder + (slashed ? "" : "/") + input.logicalName().replace('/', '_') + "."
                        + formats.extensionOf(type)
                : path;
        // Plain text says less than a name such as report.csv does.
        MediaType byName = formats.mediaTypeOf(file);
        boolean named = destination.mediaType().isEmpty() && type.equals(MediaType.TEXT) && !byName.isOpaque();
        return notTheInput(targets.at(file, input).withMediaType(named ? byName : type));
    }

    private Resource notTheInput(Resource target) {
        // Rows in memory may share a name and still differ. A piece of a file has the address of the whole.
        boolean located =
                input.content().isAddressable() || !input.uri().connection().equals(Catalog.MEMORY);
        if (located && target.content().absolutePath().equals(input.content().absolutePath())) {
            throw new DataException("The target " + target
                    + " is its own source. Write to another name, or leave it out of the selection.");
        }
        return target;
    }
}
