package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.Write;
import dev.sluice.runner.scope.RunScope;
import dev.sluice.runner.scope.ScopedContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Puts a copy of each source in the archive, once, and over nothing that is there. */
final class Archive {
    private final RunScope scope;
    private final Receipts receipts;

    Archive(RunScope scope, Receipts receipts) {
        this.scope = scope;
        this.receipts = receipts;
    }

    /** The template names a folder, unless it ends as the source's own name does. */
    DataUri placeFor(Resource source, UriTemplate template) {
        String name = source.isFile()
                ? source.name()
                : source.logicalName() + "." + folderOf(template.connection()).tabularFileType();
        String path = pathFor(source, template);
        String ending = name.substring(Math.max(0, name.lastIndexOf('.')));
        if (path.toLowerCase(Locale.ROOT).endsWith(ending.toLowerCase(Locale.ROOT))) {
            return new DataUri(path, template.connection());
        }
        return new DataUri(
                path.isEmpty() || path.endsWith("/") ? path + name : path + "/" + name, template.connection());
    }

    /** Copies those whose decision asks for it, and gives those that failed. */
    Map<Delivery, SluiceException> copy(List<Delivery> deliveries) {
        Map<Write, List<Delivery>> byWrite = new LinkedHashMap<>();
        for (Delivery delivery : deliveries) {
            archivalOf(delivery)
                    .map(archival -> new Write(archival.target().connection(), archival.unit(), "archive"))
                    .ifPresent(write -> byWrite.computeIfAbsent(write, key -> new ArrayList<>())
                            .add(delivery));
        }
        Map<Delivery, SluiceException> failures = new LinkedHashMap<>();
        byWrite.forEach((write, group) -> {
            try {
                copy(write, group);
            } catch (SluiceException failure) {
                group.forEach(delivery -> failures.put(delivery, failure));
            }
        });
        return failures;
    }

    /** A source that has changed is left out: it is not removed either, and is taken again. */
    private void copy(Write write, List<Delivery> group) {
        FileConnection folder = folderOf(write.connection());
        try (FileTransaction transaction = folder.begin(receipts.context(write))) {
            if (transaction.committedBefore().isPresent()) {
                return;
            }
            List<Delivery> intact = group.stream().filter(Delivery::isIntact).toList();
            for (Delivery delivery : intact) {
                String path = transaction.vacantPath(
                        archivalOf(delivery).orElseThrow().target().path());
                Copies.put(delivery.resource(), scope.catalog().resource(folder.resolve(path)), transaction, true);
            }
            transaction.commit(intact.size());
        }
    }

    /** The data is loaded by now, so a name that cannot be worked out must not keep it from the archive. */
    private String pathFor(Resource source, UriTemplate template) {
        try {
            return template.render(new ScopedContext(scope, scope.supplierName()).variables(source))
                    .path();
        } catch (DataException unnameable) {
            String fixed = template.path().fixedStart();
            return fixed.substring(0, fixed.lastIndexOf('/') + 1);
        }
    }

    private FileConnection folderOf(String connection) {
        if (scope.catalog().connection(connection) instanceof FileConnection folder) {
            return folder;
        }
        throw new InvalidException(
                "The archive must be a folder, which " + connection + " is not. Change archive-data-uri.");
    }

    private static Optional<Decision.Archival> archivalOf(Delivery delivery) {
        return delivery.decision().flatMap(Decision::archival);
    }
}
