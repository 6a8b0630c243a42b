package dev.sluice.runner.replay;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Replayer;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.LeaseLostException;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.manifest.ManifestFiles;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.parking.Clearance;
import dev.sluice.runner.parking.OtherHomes;
import dev.sluice.runner.parking.ParkingLot;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.pipeline.Settings;
import dev.sluice.runner.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replays and discards entries. It needs only the journal, so it works with or without a running service. */
public final class ParkingDesk {
    private static final Logger LOG = LoggerFactory.getLogger(ParkingDesk.class);

    private final Site site;
    private final Engine engine;
    private final Function<String, List<RunListener>> listeners;
    private final Set<Replayer> atWork = ConcurrentHashMap.newKeySet();
    private volatile boolean aborted;

    /** What came of one entry's replay: {@code error} is its new reason, if it is still parked. */
    public record Replayed(ParkingRegister.Entry entry, Optional<String> error) {}

    /** Entries that were parked by one file, and so are replayed under one definition. */
    private record Origin(String pipeline, Optional<Path> manifest) {}

    /** {@code listeners} gives those who hear of a pipeline's replays, by its name. */
    public ParkingDesk(Site site, Engine engine, Function<String, List<RunListener>> listeners) {
        this.site = site;
        this.engine = engine;
        this.listeners = listeners;
    }

    public Slices slices(Optional<String> pipeline) {
        return new Slices(register(), pipeline, Slices.USUAL_SIZE);
    }

    public ParkedView viewOf(ParkingRegister.Entry entry) {
        return ParkedView.of(entry, site.configuration().secrets());
    }

    public ParkingRegister.Entry find(long id) {
        return register()
                .find(id)
                .orElseThrow(() ->
                        new InvalidException("Nothing is parked under the id " + id + ". See: sluice parked list"));
    }

    /** The copy's full address, for whoever wants to open or mend it. */
    public String addressOf(ParkingRegister.Entry entry) {
        String address = otherHomes()
                .addressOutOfReach(entry.parked())
                .orElseGet(() -> catalogFor(originOf(entry))
                        .resolve(entry.parked().location())
                        .content()
                        .absolutePath());
        return site.configuration().secrets().hide(address);
    }

    /** The parked copy, to look at. A file has its original's name, and the encoding that its pipeline declares. */
    public Resource copyOf(ParkingRegister.Entry entry) {
        Parked parked = entry.parked();
        Origin origin = originOf(entry);
        otherHomes().outOfReach(parked).ifPresent(where -> {
            throw new DataException(where);
        });
        Resource copy = new ParkingLot(register(), site.configuration().secrets(), catalogFor(origin)).copyOf(parked);
        if (parked.form() != Parked.Form.BYTES) {
            return copy;
        }
        try {
            return engine.asOriginal(definitionOf(origin), parked, copy);
        } catch (SluiceException noDefinition) {
            return ParkingLot.asOriginal(parked, copy, UnaryOperator.identity());
        }
    }

    /** An entry that fails, or whose pipeline cannot be read, holds up none of the others. */
    public void replay(List<ParkingRegister.Entry> entries, boolean fromStart, Consumer<Replayed> results) {
        byOrigin(entries).forEach((origin, group) -> {
            Deque<ParkingRegister.Entry> left = new ArrayDeque<>(group);
            try (Replayer replayer = engine.replayer(definitionOf(origin), listeners.apply(origin.pipeline()))) {
                while (!left.isEmpty()) {
                    results.accept(new Replayed(left.element(), replayWith(replayer, left.element(), fromStart)));
                    left.remove();
                }
            } catch (LeaseLostException lost) {
                String reason = LeaseLostException.sentence(Lane.replaysOf(origin.pipeline()));
                left.forEach(entry -> results.accept(new Replayed(entry, Optional.of(reason))));
            } catch (SluiceException failure) {
                if (left.isEmpty()) {
                    LOG.warn("Copies that were replayed are left until the next replay or discard.", failure);
                }
                left.forEach(entry -> results.accept(new Replayed(entry, Optional.of(failure.getMessage()))));
            }
        });
    }

    /** Ends the replays that are under way, and any later one, with a {@link CancellationException}. */
    public void abortReplays() {
        aborted = true;
        atWork.forEach(Replayer::abort);
    }

    /** Deletes the parked copies. It needs no definition, so it works for a pipeline that is gone. */
    public void discard(List<ParkingRegister.Entry> entries) {
        byOrigin(entries).forEach((origin, group) -> {
            try (Tenure tenure = site.environment().journal().tenure(Lane.replaysOf(origin.pipeline()))) {
                ParkingLot.claim(tenure);
                Clearance clearance = new Clearance(tenure, catalogFor(origin), parkingPlaceOf(origin));
                clearance.recover(origin.pipeline());
                clearance.remove(group);
                clearance.finish();
            }
        });
    }

    private Optional<String> replayWith(Replayer replayer, ParkingRegister.Entry entry, boolean fromStart) {
        atWork.add(replayer);
        try {
            if (aborted) {
                throw new CancellationException("Sluice is shutting down, so the entry stays parked.");
            }
            return replayer.replay(entry, fromStart);
        } finally {
            atWork.remove(replayer);
        }
    }

    private Pipeline definitionOf(Origin origin) {
        Path manifest = manifestOf(origin)
                .orElseThrow(() -> new InvalidException("The pipeline \"" + origin.pipeline() + "\" is no longer there."
                        + " Put its file in " + site.configuration().pipelines() + ", or discard what it parked."));
        return site.manifests().read(manifest).orElseThrow();
    }

    private UriTemplate parkingPlaceOf(Origin origin) {
        try {
            return definitionOf(origin).settings().get(Settings.PARKING_DATA_URI);
        } catch (SluiceException noDefinition) {
            return Settings.DEFAULT_PARKING;
        }
    }

    /** The file that parked it, or else its namesake in the pipelines folder. */
    private Optional<Path> manifestOf(Origin origin) {
        return origin.manifest().filter(Files::isRegularFile).or(() -> {
            try {
                return ManifestFiles.in(site.configuration().pipelines()).stream()
                        .filter(file -> ManifestReader.pipelineName(file).equals(origin.pipeline()))
                        .findFirst();
            } catch (IOException noFolder) {
                return Optional.empty();
            }
        });
    }

    private Catalog catalogFor(Origin origin) {
        Path folder = manifestOf(origin)
                .or(origin::manifest)
                .map(Path::getParent)
                .orElse(site.configuration().pipelines());
        return otherHomes().addTo(site.environment().catalog()).with(LocalFolder.of(Catalog.MANIFEST_FOLDER, folder));
    }

    private OtherHomes otherHomes() {
        return OtherHomes.of(site.environment().journal());
    }

    private ParkingRegister register() {
        return site.environment().journal().parking();
    }

    private static Map<Origin, List<ParkingRegister.Entry>> byOrigin(List<ParkingRegister.Entry> entries) {
        return entries.stream().collect(groupingBy(ParkingDesk::originOf, LinkedHashMap::new, Collectors.toList()));
    }

    private static Origin originOf(ParkingRegister.Entry entry) {
        return new Origin(
                entry.parked().incident().pipeline(), entry.parked().incident().manifest());
    }
}
