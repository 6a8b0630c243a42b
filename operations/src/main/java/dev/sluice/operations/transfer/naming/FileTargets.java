package dev.sluice.operations.transfer.naming;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names target files, and chooses their formats. */
final class FileTargets implements Targets {
    private final FileConnection connection;
    private final Destination destination;
    private final Catalog catalog;
    private final Formats formats;
    private final Map<String, Boolean> folders = new HashMap<>();

    FileTargets(FileConnection connection, Destination destination, Catalog catalog) {
        this.connection = connection;
        this.destination = destination;
        this.catalog = catalog;
        this.formats = catalog.formats();
    }

    static boolean isWrittenAsFolder(String path) {
        return path.isEmpty() || path.equals(".") || path.endsWith("/");
    }

    @Override
    public Resource of(Resource input, Variables variables) {
        return at(destination.uri().render(variables).path(), input);
    }

    @Override
    public RecordNames pathsOf(Resource input, Schema header, Variables variables) {
        return RecordNames.ofFiles(destination.uri(), input, header, variables);
    }

    @Override
    public Resource at(String path, Resource input) {
        String file = path;
        TemplateString written = destination.uri().path();
        boolean hasQuery = written.isInUrl() && path.contains("?");
        if (!hasQuery && (isWrittenAsFolder(path) || folders.computeIfAbsent(path, connection::isFolder))) {
            String folder = path.equals(".") ? "" : path;
            file = folder + (isWrittenAsFolder(folder) ? "" : "/") + written.escape(nameInFolder(input));
        }
        Resource target = catalog.resource(connection.resolve(file));
        DataDef declared = destination.definition();
        // Declared columns shape a new file. They say nothing of how one that exists is to be read.
        return target.withMediaType(destination.mediaType().orElseGet(() -> mediaType(target, input)))
                .withDefinition(new DataDef(declared.logicalName(), List.of(), List.of(), declared.attributes()));
    }

    private String nameInFolder(Resource input) {
        // Asked first, since the name of a server's answer follows from its type.
        MediaType own = input.mediaType();
        Optional<String> otherExtension = destination
                .mediaType()
                .filter(type -> !type.equals(own))
                .flatMap(formats::find)
                .map(format -> format.extensions().get(0));
        String name = input.isFile() && otherExtension.isEmpty()
                ? input.name()
                : input.logicalName() + "." + otherExtension.orElseGet(connection::tabularFileType);
        // A table's name may hold anything, and must not choose the folder.
        return name.replace('/', '_').replace('\0', '_');
    }

    /** A name that says nothing, or the same as the input's, leaves a file in its format. */
    private MediaType mediaType(Resource target, Resource input) {
        MediaType byName = target.mediaType();
        boolean silent = byName.isOpaque();
        if (input.isFile()) {
            return silent || byName.equals(formats.mediaTypeOf(input.name())) ? input.mediaType() : byName;
        }
        return silent ? formats.mediaTypeOf("." + connection.tabularFileType()) : byName;
    }
}
