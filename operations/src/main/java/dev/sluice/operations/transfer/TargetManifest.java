package dev.sluice.operations.transfer;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.resource.ResourceManifest;
import dev.sluice.connections.system.file.disk.OnDisk;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import java.util.Optional;

/**
 * Lets a resource manifest be a target. Only a file whose name has a manifest's kind counts: any other YAML target may
 * hold what an earlier run copied there, and that must not choose where the next one writes.
 */
final class TargetManifest {

    private TargetManifest() {}

    /** The arguments as if what the manifest says had been written in them, below what the step says itself. */
    static Arguments follow(Arguments written, Catalog catalog) {
        UriTemplate target = written.get(TransferArguments.TARGET_DATA_URI);
        if (!target.path().isFixed()
                || !ResourceManifest.isNamedAsOne(target.path().fixedStart())) {
            return written;
        }
        DataUri manifest = target.at(target.path().fixedStart());
        if (!(catalog.resolve(manifest).content() instanceof OnDisk)) {
            return written;
        }
        Resource described = catalog.source(manifest);
        if (described.isRuntime()) {
            written.reject(
                    TransferArguments.TARGET_DATA_URI,
                    manifest + " describes a runtime resource, which can be read but not written to.");
            return written;
        }
        DataUri uri = described.uri();
        Arguments followed = written.with(
                        TransferArguments.TARGET_DATA_URI,
                        new UriTemplate(TemplateString.parse(uri.path().replace("$", "$$")), uri.connection()))
                .with(
                        TransferArguments.TARGET_DATA_DEF,
                        written.get(TransferArguments.TARGET_DATA_DEF).over(described.definition()));
        boolean typed = described.isFile()
                && !described.mediaType().isOpaque()
                && !written.isGiven(TransferArguments.TARGET_MEDIA_TYPE);
        return typed
                ? followed.with(TransferArguments.TARGET_MEDIA_TYPE, Optional.of(described.mediaType()))
                : followed;
    }
}
