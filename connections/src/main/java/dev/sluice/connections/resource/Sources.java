package dev.sluice.connections.resource;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.archive.EntryExtraction;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.uri.DataUri;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows a data URI through the resource manifests that it names, to the resource that it stands for. */
final class Sources {
    private final Catalog catalog;
    private final Predicate<Resource> mayOpen;

    /** Those that led here, the outermost first. */
    private final List<ResourceManifest> path;

    /** {@code mayOpen} tells which files may be read to see whether they are manifests. */
    Sources(Catalog catalog, Predicate<Resource> mayOpen) {
        this(catalog, mayOpen, List.of());
    }

    private Sources(Catalog catalog, Predicate<Resource> mayOpen, List<ResourceManifest> path) {
        this.catalog = catalog;
        this.mayOpen = mayOpen;
        this.path = path;
    }

    Resource find(DataUri written) {
        return find(written, Optional.empty());
    }

    /** Gives the resource, run on {@code site} if there is one. */
    private Resource find(DataUri written, Optional<Connection> site) {
        Optional<DataUri> executable = written.executable();
        if (executable.isPresent()) {
            return runOn(site, find(executable.get(), Optional.of(view().connection(written.connection()))));
        }
        Resource found = catalog.resolve(
                innermost().map(manifest -> manifest.located(written)).orElse(written));
        // What a server answers is data, whatever it says: a manifest can run commands.
        Optional<ResourceManifest> manifest = !written.hasValues() && !found.isRuntime() && mayOpen.test(found)
                ? ResourceManifest.read(found)
                : Optional.empty();
        return manifest.isPresent() ? follow(manifest.get(), site) : runOn(site, found);
    }

    private Resource follow(ResourceManifest manifest, Optional<Connection> site) {
        Sources within = within(manifest);
        Resource target = within.find(manifest.target());
        if (manifest.kind() == ManifestKind.ARCHIVE_ENTRY) {
            return entryOf(target, manifest, site);
        }
        if (!manifest.kind().runs() || target.isRuntime()) {
            return runOn(site, manifest.describe(target));
        }
        // It names an executable, and leaves open where that runs.
        if (site.isEmpty() && manifest.kind() != ManifestKind.COMMAND) {
            throw manifest.refusal("This does not say where " + target.name() + " runs. Write data-uri: \"("
                    + target.name() + "@md)@connection\", with the name of a database.");
        }
        Connection place = site.orElseGet(() -> within.view().connection(Catalog.MANIFEST_FOLDER));
        return manifest.describe(within.view().runtime(target, place));
    }

    /** A site that holds files gets the entry. Any other runs it. */
    private Resource entryOf(Resource archive, ResourceManifest manifest, Optional<Connection> site) {
        if (!(archive.content() instanceof ByteContent bytes)) {
            throw manifest.refusal(archive + " is not a file. Name a zip, tar or tar.gz archive with data-uri.");
        }
        Optional<FileConnection> into = site.filter(FileConnection.class::isInstance)
                .map(FileConnection.class::cast)
                .filter(FileConnection::keepsFiles);
        EntryExtraction extraction = new EntryExtraction(archive.name(), bytes, manifest.entryPath(), into);
        String connection =
                into.map(Connection::name).orElse(manifest.file().uri().connection());
        Resource entry = manifest.describe(
                catalog.runtime(manifest.file().withName(extraction.entryName()), connection, extraction)
                        .withName(extraction.entryName()));
        return into.isPresent() ? entry : runOn(site, entry);
    }

    private Sources within(ResourceManifest manifest) {
        List<ResourceManifest> longer =
                Stream.concat(path.stream(), Stream.of(manifest)).toList();
        String address = manifest.file().content().absolutePath();
        if (path.stream().anyMatch(each -> each.file().content().absolutePath().equals(address))) {
            String circle = longer.stream().map(each -> each.file().name()).collect(joining(" → "));
            throw innermost()
                    .orElseThrow()
                    .refusal("These manifests name one another in a circle: " + circle + ". Let one name the data.");
        }
        return new Sources(catalog, mayOpen, longer);
    }

    private Resource runOn(Optional<Connection> site, Resource executable) {
        return site.map(place -> view().runtime(executable, place)).orElse(executable);
    }

    /** The catalog for what is run, in which {@code md} is the folder of the manifest that is being followed. */
    private Catalog view() {
        return innermost()
                .map(manifest -> manifest.file().content())
                .filter(OnDisk.class::isInstance)
                .map(file -> requireNonNull(((OnDisk) file).location().getParent()))
                .map(catalog::withManifestFolder)
                .orElse(catalog);
    }

    private Optional<ResourceManifest> innermost() {
        return path.isEmpty() ? Optional.empty() : Optional.of(path.get(path.size() - 1));
    }
}
