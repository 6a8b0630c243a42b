package dev.sluice.operations.transfer;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.transfer.file.FileTransfer;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Ledger;
import dev.sluice.operations.transfer.load.Load;
import dev.sluice.operations.transfer.table.TableTransfer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One run of the step over its inputs: plans the loads, has them written in one transaction, and reports. */
final class Execution {
    private final Settings settings;
    private final StepContext context;
    private final Connection connection;
    private final Targets targets;
    private final Set<String> begun;

    /**
     * The addresses of the targets that this run, delivery or window has written. Their target operation is done, and
     * later inputs join what is there.
     */
    private record Begun(Set<String> addresses) {}

    Execution(Settings settings, StepContext context) {
        this.settings = settings;
        this.context = context;
        this.connection = context.catalog().connection(settings.target().connection());
        this.targets = Targets.in(connection, settings, context);
        this.begun = context.state(Begun.class, () -> new Begun(ConcurrentHashMap.newKeySet()))
                .addresses();
    }

    List<Output> run(List<Resource> inputs) {
        Instant start = context.clock().instant();
        List<Load> loads = plan(inputs);
        Ledger ledger = loads.isEmpty() ? new Ledger() : write(loads);
        loads.stream().filter(ledger::isWritten).forEach(load -> begun.add(address(load.target())));
        context.countRecords(ledger.total());
        for (Resource input : inputs) {
            Disposal disposal = ledger.isPassedOver(input) ? Disposal.NEVER_REMOVE : settings.disposal();
            if (disposal != Disposal.KEEP && !ledger.isRenamed(input)) {
                context.dispose(input, disposal);
            }
        }
        return switch (settings.outputType()) {
            case INPUTS -> inputs.stream().map(Output::input).toList();
            case TARGETS ->
                loads.stream()
                        .filter(load -> ledger.isWritten(load) || load.target().exists())
                        .map(load -> Output.target(load.target(), load.sources()))
                        .toList();
            case RESULTS -> {
                Duration latency = Duration.between(start, context.clock().instant());
                yield List.of(new Results(targets, context).of(inputs, ledger, latency));
            }
        };
    }

    /** Groups the inputs by their targets, in the order in which those first come. */
    private List<Load> plan(List<Resource> inputs) {
        Ledger faults = new Ledger();
        Map<DataUri, String> addresses = new HashMap<>();
        Map<String, Resource> byAddress = new LinkedHashMap<>();
        Map<String, List<Resource>> sources = new HashMap<>();
        for (Resource input : inputs) {
            try {
                Resource target = targets.of(input);
                String address = addresses.computeIfAbsent(target.uri(), uri -> address(target));
                byAddress.putIfAbsent(address, target);
                sources.computeIfAbsent(address, any -> new ArrayList<>()).add(input);
            } catch (DataException nameless) {
                faults.blame(input, nameless);
            }
        }
        for (Resource input : inputs) {
            Resource same = byAddress.get(address(input));
            if (same != null) {
                faults.blame(
                        input,
                        new DataException("The target " + same + " is its own source, " + input
                                + ". Write to another name, or leave it out of the selection."));
            }
        }
        faults.throwIfCulprits();
        List<Load> loads = new ArrayList<>();
        byAddress.forEach((address, target) -> loads.add(new Load(
                target,
                requireNonNull(sources.get(address)),
                begun.contains(address) ? IfExists.ADD : settings.ifExists())));
        return loads;
    }

    private Ledger write(List<Load> loads) {
        WriteContext writing =
                settings.guarantee() == Guarantee.EXACTLY_ONCE ? context.write(connection) : context.writeAtLeastOnce();
        return connection instanceof FileConnection files
                ? new FileTransfer(files, writing, settings.rules(), context).write(loads)
                : new TableTransfer((TableConnection) connection, writing, settings.rules(), context).write(loads);
    }

    private static String address(Resource resource) {
        return resource.content().absolutePath();
    }
}
