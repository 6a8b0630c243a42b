package dev.sluice.operations.transfer;

import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.operations.spi.RunContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Names target files, and chooses their formats. */
final class FileTargets implements Targets {
    private final FileConnection connection;
    private final Settings settings;
    private final RunContext context;
    private final Formats formats;
    private final Map<String, Boolean> folders = new HashMap<>();

    FileTargets(FileConnection connection, Settings settings, RunContext context) {
        this.connection = connection;
        this.settings = settings;
        this.context = context;
        this.formats = context.catalog().formats();
    }

    static boolean isWrittenAsFolder(String path) {
        return path.isEmpty() || path.equals(".") || path.endsWith("/");
    }

    @Override
    public Resource of(Resource input) {
        String path = settings.target().render(context.variables(input)).path();
        if (isWrittenAsFolder(path) || folders.computeIfAbsent(path, connection::isFolder)) {
            String folder = path.equals(".") ? "" : path;
            path = folder + (isWrittenAsFolder(folder) ? "" : "/") + nameInFolder(input);
        }
        Resource target = context.catalog().resource(connection.resolve(path));
        DataDef declared = settings.rules().targetDefinition();
        // Declared columns shape a new file. They say nothing of how one that exists is to be read.
        return target.withMediaType(settings.mediaType().orElseGet(() -> mediaType(target, input)))
                .withDefinition(new DataDef(declared.logicalName(), List.of(), List.of(), declared.attributes()));
    }

    private String nameInFolder(Resource input) {
        Optional<String> otherExtension = settings.mediaType()
                .filter(type -> !type.equals(input.mediaType()))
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
