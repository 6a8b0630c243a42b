package dev.sluice.runner.service.folder;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.manifest.Unreadable;
import dev.sluice.runner.service.watch.Content;
import dev.sluice.runner.service.watch.FolderWatch;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pipelines folder: what it defines, look after look. It logs each change and each problem once. */
public final class PipelineFolder {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineFolder.class);
    private static final int LOOKS_BETWEEN_CHECKS = 20;

    private final Path folder;
    private final FolderWatch watch;
    private final Definitions definitions;
    private Map<String, Definition> known = Map.of();
    private Optional<String> trouble = Optional.empty();
    private boolean loaded;
    private long looks;

    public PipelineFolder(Path folder, ManifestReader reader) {
        this.folder = folder;
        this.watch = new FolderWatch(folder, reader.bounds());
        this.definitions = new Definitions(reader);
    }

    /** The names whose definition is another since the last look. An empty one is gone. */
    public Map<String, Optional<Definition>> look() {
        Map<Path, Optional<Content>> files = changedFiles();
        files.forEach(definitions::update);
        if (++looks % LOOKS_BETWEEN_CHECKS == 0) {
            definitions.checkBrokenAgain();
        } else if (files.isEmpty()) {
            return Map.of();
        }
        Map<String, Definition> earlier = known;
        known = definitions.byName();
        Map<String, Optional<Definition>> changes = new TreeMap<>();
        earlier.keySet().forEach(name -> changes.put(name, Optional.empty()));
        known.forEach((name, definition) -> {
            if (definition.equals(earlier.get(name))) {
                changes.remove(name);
            } else {
                changes.put(name, Optional.of(definition));
            }
        });
        changes.forEach((name, definition) -> log(name, definition, earlier.containsKey(name)));
        return changes;
    }

    /** Whether it has been read, or found not to exist yet. */
    public boolean isLoaded() {
        return loaded;
    }

    private Map<Path, Optional<Content>> changedFiles() {
        try {
            Map<Path, Optional<Content>> changes = watch.look();
            trouble.ifPresent(over -> LOG.info("The pipelines folder {} can be read now.", folder));
            trouble = Optional.empty();
            loaded = true;
            return changes;
        } catch (IOException failure) {
            String reason = Unreadable.explain(failure);
            if (!trouble.equals(Optional.of(reason))) {
                LOG.warn("The pipelines folder {}: {} Until then, no pipeline is added or removed.", folder, reason);
            }
            trouble = Optional.of(reason);
            loaded |= failure instanceof NoSuchFileException;
            return Map.of();
        }
    }

    private static void log(String name, Optional<Definition> definition, boolean knownBefore) {
        if (definition.isEmpty()) {
            LOG.atInfo().addKeyValue("pipeline", name).log("Its file is gone.");
            return;
        }
        for (Problem problem : definition.get().problems()) {
            (problem.isError() ? LOG.atError() : LOG.atWarn())
                    .addKeyValue("pipeline", name)
                    .log("{}: {}", problem.position(), problem.message());
        }
        if (definition.get().version().isPresent()) {
            LOG.atInfo().addKeyValue("pipeline", name).log(knownBefore ? "Read its changed file." : "Read its file.");
        }
    }
}
