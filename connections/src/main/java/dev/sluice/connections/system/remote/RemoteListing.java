package dev.sluice.connections.system.remote;

import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.file.disk.OwnNames;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.remote.store.Entry;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.NaturalOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One look for the files that a glob matches. It lists only folders that can hold one, and asks after no file twice. */
final class RemoteListing {
    private final RemoteRoot root;
    private final Glob glob;
    private final String start;
    private final Deque<String> waiting = new ArrayDeque<>();
    private final Map<String, Connection.Match> matches = new HashMap<>();

    RemoteListing(RemoteRoot root, Glob glob) {
        this.root = root;
        this.glob = glob;
        this.start = root.normal(glob.fixedFolder());
    }

    List<Connection.Match> matches() {
        if (!glob.hasWildcards()) {
            root.file(root.normal(glob.fixedStart())).ifPresent(file -> add(file, List.of(file.path())));
        }
        if (matches.isEmpty()) {
            root.store().list(start, nameStart(), this::visit);
        }
        while (!waiting.isEmpty()) {
            root.store().list(waiting.removeFirst(), "", this::visit);
        }
        return matches.keySet().stream()
                .sorted(NaturalOrder::compare)
                .map(matches::get)
                .toList();
    }

    /** Up to the first dot, since an extension matches in any case. */
    private String nameStart() {
        String fixed = Root.nameOf(glob.fixedStart());
        int dot = fixed.indexOf('.');
        return dot < 0 ? fixed : fixed.substring(0, dot);
    }

    private void visit(Entry entry) {
        String name = Root.nameOf(entry.path());
        // A server's word is not taken for a name that would lead elsewhere.
        if (name.isEmpty()
                || !entry.path().equals(Root.normalise(entry.path()))
                || name.equals("..")
                || OwnNames.isOwn(name)) {
            return;
        }
        // The glob may spell its folder otherwise, as with ./ before it.
        String spelled = glob.fixedFolder() + entry.path().substring(start.isEmpty() ? 0 : start.length() + 1);
        if (entry.isFile()) {
            glob.matchFile(spelled).ifPresent(groups -> add(entry, groups));
        } else if (entry.kind() == Entry.Kind.FOLDER && glob.mayMatchBelow(spelled)) {
            waiting.add(entry.path());
        }
    }

    private void add(Entry file, List<String> groups) {
        List<String> shown =
                Stream.concat(Stream.of(file.path()), groups.stream().skip(1)).toList();
        matches.put(file.path(), new Connection.Match(RemoteFile.pinnedTo(root, file), shown));
    }
}
