package dev.sluice.operations.unzip;

import dev.sluice.connections.archive.Entry;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FolderContent;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import java.util.List;

/** Names the targets of one archive's entries. */
final class EntryTargets {
    private final UriTemplate template;
    private final Variables ofArchive;
    private final Catalog catalog;
    private final FileConnection connection;

    /** What all paths start with: the template up to its first variable of an entry. */
    private final String start;

    private final boolean startIsFolder;

    /** With {@code asFolder}, a template that names no entry is a folder even where none exists yet. */
    EntryTargets(UriTemplate template, boolean asFolder, Variables ofArchive, Catalog catalog) {
        this.template = template;
        this.ofArchive = ofArchive;
        this.catalog = catalog;
        this.connection = (FileConnection) catalog.connection(template.connection());
        this.start = template.at(commonStart(template.path(), ofArchive)).path();
        this.startIsFolder = template.path().variables().stream().noneMatch(EntryVariables::isOne)
                && (asFolder || isWrittenAsFolder(start) || connection.isFolder(start));
    }

    FileConnection connection() {
        return connection;
    }

    /** The folder that the author spelt out, with its closing slash. */
    String fixedFolder() {
        return startIsFolder && template.path().isFixed()
                ? closed(start)
                : Root.folderOf(template.path().fixedStart());
    }

    String pathOf(Entry entry, List<String> groups) {
        if (startIsFolder) {
            return closed(start) + entry.path();
        }
        Variables variables = EntryVariables.of(entry, groups, catalog).or(ofArchive);
        String path = template.render(variables).path();
        return isWrittenAsFolder(path) ? path + entry.name() : path;
    }

    /** The folder that holds all entries. */
    Resource folder() {
        return catalog.resource(new FolderContent(connection.resolve(startIsFolder ? start : Root.folderOf(start))));
    }

    private static String commonStart(TemplateString path, Variables values) {
        StringBuilder text = new StringBuilder(path.literals().get(0));
        List<String> variables = path.variables();
        for (int i = 0; i < variables.size() && !EntryVariables.isOne(variables.get(i)); i++) {
            text.append(path.valueOf(variables.get(i), values))
                    .append(path.literals().get(i + 1));
        }
        return text.toString();
    }

    private static String closed(String folder) {
        return isWrittenAsFolder(folder) ? folder : folder + "/";
    }

    private static boolean isWrittenAsFolder(String path) {
        return path.isEmpty() || path.endsWith("/");
    }
}
