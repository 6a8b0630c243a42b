package dev.sluice.runner.cli;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.print.TextTable;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.logging.Escapes;
import dev.sluice.runner.logging.LogIo;
import dev.sluice.runner.logging.LogListener;
import dev.sluice.runner.replay.ParkedView;
import dev.sluice.runner.replay.ParkingDesk;
import dev.sluice.runner.site.Site;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code sluice parked}. */
@Command(
        name = "parked",
        description = "Lists, replays and discards what was parked.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sluice parked list --pipeline orders",
            "  sluice parked show 12             the reason, and where the file is",
            "  sluice parked replay 12           once the file or its target is mended",
            "  sluice parked discard 13 14"
        })
final class ParkedCommand {
    private static final int LONGEST_ERROR_LISTED = 100;

    private final Invocation invocation;

    @Option(
            names = "--pipeline",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Only what this pipeline parked.")
    private @Nullable String pipeline;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print JSON, as the API gives it.")
    private boolean json;

    ParkedCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Command(name = "list", description = "Lists the parking, the newest first.")
    int list() {
        return atDesk(desk -> {
            Iterator<ParkedView> views = desk.slices(Optional.ofNullable(pipeline))
                    .newestFirst(Long.MAX_VALUE)
                    .flatMap(List::stream)
                    .map(desk::viewOf)
                    .iterator();
            if (json) {
                JsonOutput.print(views, invocation.out());
            } else if (!views.hasNext()) {
                invocation.say("Nothing is parked.");
            } else {
                List<String> header = List.of("id", "time", "pipeline", "step", "resource", "error");
                List<List<String>> lines = new ArrayList<>();
                views.forEachRemaining(view -> lines.add(line(view)));
                invocation.out().write(TextTable.render(header, lines));
            }
            return ExitCode.DONE;
        });
    }

    @Command(name = "show", description = "Shows why something was parked, and where it is.")
    int show(@Parameters(paramLabel = "ID") long id) {
        return atDesk(desk -> {
            ParkingRegister.Entry entry = find(desk, id);
            ParkedView view = desk.viewOf(entry);
            if (json) {
                JsonOutput.print(view, invocation.out());
                return ExitCode.DONE;
            }
            field("id", Long.toString(view.id()));
            field("time", view.time());
            field("pipeline", view.pipeline());
            field("step", view.step());
            field("resource", view.resource());
            field("parked as", view.parkedUri());
            field("location", desk.addressOf(entry));
            field("error", view.error());
            return ExitCode.DONE;
        });
    }

    @Command(name = "replay", description = "Gives parked resources, as they are now, to the step that failed.")
    int replay(
            @Parameters(paramLabel = "ID") @Nullable List<Long> ids,
            @Option(names = "--all", description = "Replay everything, the oldest first.") boolean all,
            @Option(names = "--from-start", description = "Run the earlier steps too.") boolean fromStart) {
        if (all == (ids != null)) {
            throw new InvalidException("Name the ids to replay, or give --all. See: sluice parked list");
        }
        return atDesk(desk -> {
            Stream<List<ParkingRegister.Entry>> slices = ids == null
                    ? desk.slices(Optional.ofNullable(pipeline)).oldestFirst()
                    : Stream.of(findAll(desk, ids));
            AtomicLong tried = new AtomicLong();
            List<Long> failed = new ArrayList<>();
            slices.forEach(entries -> desk.replay(entries, fromStart, replayed -> {
                tried.incrementAndGet();
                replayed.error().ifPresent(error -> {
                    failed.add(replayed.entry().id());
                    invocation.say(replayed.entry().id() + " is still parked: " + error);
                });
            }));
            invocation.say("Replayed " + (tried.get() - failed.size()) + " of " + tried.get() + ".");
            if (json) {
                JsonOutput.print(
                        failed.stream().map(desk::find).map(desk::viewOf).iterator(), invocation.out());
            }
            return failed.isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
        });
    }

    @Command(name = "discard", description = "Deletes parked resources for good.")
    int discard(@Parameters(paramLabel = "ID", arity = "1..*") List<Long> ids) {
        return atDesk(desk -> {
            List<ParkingRegister.Entry> entries = findAll(desk, ids);
            desk.discard(entries);
            invocation.say("Discarded " + entries.size() + ".");
            if (json) {
                JsonOutput.print(entries.stream().map(desk::viewOf).toList(), invocation.out());
            }
            return ExitCode.DONE;
        });
    }

    private int atDesk(ToIntFunction<ParkingDesk> work) {
        try (Site site = invocation.openSite();
                Timing timing = Timing.real()) {
            Engine engine = new Engine(site.environment().withIo(List.of(new LogIo())), timing);
            return work.applyAsInt(
                    new ParkingDesk(site, engine, name -> List.of(LogListener.withoutStartAndEnd(name))));
        }
    }

    private List<ParkingRegister.Entry> findAll(ParkingDesk desk, List<Long> ids) {
        return ids.stream().distinct().map(id -> find(desk, id)).toList();
    }

    private ParkingRegister.Entry find(ParkingDesk desk, long id) {
        ParkingRegister.Entry entry = desk.find(id);
        String parkedBy = entry.parked().incident().pipeline();
        if (pipeline != null && !pipeline.equals(parkedBy)) {
            throw new InvalidException(id + " was parked by \"" + parkedBy + "\", not by \"" + pipeline + "\".");
        }
        return entry;
    }

    private void field(String name, String value) {
        invocation.out().write(String.format(Locale.ROOT, "%-10s %s", name, Escapes.oneLine(value)) + "\n");
    }

    private static List<String> line(ParkedView view) {
        String error = view.error();
        if (error.codePointCount(0, error.length()) > LONGEST_ERROR_LISTED) {
            error = error.substring(0, error.offsetByCodePoints(0, LONGEST_ERROR_LISTED - 1)) + "…";
        }
        return List.of(Long.toString(view.id()), view.time(), view.pipeline(), view.step(), view.resource(), error);
    }
}
