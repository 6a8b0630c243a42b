package dev.sluice.operations.template.engine;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.render.TemplateFiles;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The files that one template may name: those below its base folder. It remembers the state of each that it read. */
public final class Includes {
    private final Catalog catalog;
    private final DataUri base;
    private final Map<String, Included> read = new ConcurrentHashMap<>();

    private record Included(Optional<Fingerprint> state, String text) {}

    public Includes(Catalog catalog, DataUri base) {
        // A compiled template outlives the run that compiled it.
        this.catalog = catalog.with(new Cancellation());
        this.base = base;
    }

    /** Empty when there is no such file within the base folder. */
    public Optional<String> find(String name) {
        return plain(name).map(path -> read.computeIfAbsent(path, this::load)).map(Included::text);
    }

    /** The sentence for a name that {@link #find} does not know. */
    public String missing(String name) {
        return "There is no file " + Values.quoted(name) + " within the base-uri, " + base + ".";
    }

    /** Whether a file that was read is different now. */
    public boolean haveChanged() {
        return read.entrySet().stream()
                .anyMatch(file -> hasChanged(at(file.getKey()), file.getValue().state()));
    }

    /** A file whose state cannot be told counts as changed. */
    public static boolean hasChanged(Resource file, Optional<Fingerprint> before) {
        return before.isEmpty() || !before.equals(stateOf(file));
    }

    public static Optional<Fingerprint> stateOf(Resource file) {
        return file.exists() ? file.content().pinned().fingerprint() : Optional.empty();
    }

    private @Nullable Included load(String path) {
        Resource file = at(path);
        return file.isFile() && file.exists() && isWithin(file)
                ? new Included(stateOf(file), TemplateFiles.read(file))
                : null;
    }

    private Resource at(String path) {
        String folder = base.path().isEmpty() || base.path().endsWith("/") ? base.path() : base.path() + "/";
        return catalog.resolve(new DataUri(folder + path, base.connection()));
    }

    /** A link may point anywhere. */
    private boolean isWithin(Resource file) {
        if (!(file.content() instanceof OnDisk local && catalog.resolve(base).content() instanceof OnDisk folder)) {
            return true;
        }
        try {
            return local.location().toRealPath().startsWith(folder.location().toRealPath());
        } catch (IOException gone) {
            return false;
        }
    }

    /** The path without dots. Empty for one that is absolute, or that climbs out. */
    private static Optional<String> plain(String name) {
        if (name.startsWith("/") || name.contains("\\") || name.contains("\0")) {
            return Optional.empty();
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String part : name.split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("/", parts));
    }
}
