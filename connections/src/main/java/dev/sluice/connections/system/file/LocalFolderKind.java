package dev.sluice.connections.system.file;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.uri.PercentEscapes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the URIs that are a path or start with {@code file:}. */
public final class LocalFolderKind implements ConnectionKind {

    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:");
    private static final Pattern FILE_URI = Pattern.compile("(?is)file:(?://([^/]*))?(.*)");

    @Override
    public String title() {
        return "Local folder";
    }

    @Override
    public String help() {
        return "A path, or a URI such as `file:///srv/inbox`. A relative path starts from the folder of the"
                + " configuration. The folder need not exist yet, and links are not followed out of it.";
    }

    @Override
    public boolean accepts(String uri) {
        return FILE_URI.matcher(uri).matches() || !SCHEME.matcher(uri).lookingAt();
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of();
    }

    @Override
    public Connection create(ConnectionSettings settings) {
        String path = pathIn(settings.uri());
        if (path.indexOf('\0') >= 0) {
            throw new InvalidException("The folder of \"" + settings.name() + "\" has a NUL character in its name.");
        }
        return new LocalFolder(
                settings.name(),
                settings.base().resolve(FileNames.pathOf(path)).normalize(),
                settings.arguments().get(ConnectionSettings.TABULAR_FILE_TYPE));
    }

    /** People write such a URI with spaces as often as with escapes, so both are taken. */
    private static String pathIn(String uri) {
        Matcher parts = FILE_URI.matcher(uri);
        if (!parts.matches()) {
            return uri;
        }
        String host = parts.group(1);
        if (host != null && !host.isEmpty() && !host.equalsIgnoreCase("localhost")) {
            throw new InvalidException("\"" + uri + "\" names the host \"" + host + "\". For a folder of this machine"
                    + " write file:///path, with three slashes, or just the path.");
        }
        return PercentEscapes.decode(parts.group(2));
    }
}
