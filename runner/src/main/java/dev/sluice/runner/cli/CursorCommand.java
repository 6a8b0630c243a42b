package dev.sluice.runner.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.operations.print.TextTable;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.journal.Cursors;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.site.Site;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice cursor}. */
@Command(
        name = "cursor",
        description = "Shows or resets how far a pipeline has followed its tables.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice cursor show events", "  sluice cursor reset events        deliver every row again"})
final class CursorCommand {
    private final Invocation invocation;

    record CursorView(
            String source,
            String position,
            @JsonProperty("moved_at") String movedAt) {}

    CursorCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Command(name = "show", description = "Shows the last row that was delivered of each table.")
    int show(
            @Parameters(paramLabel = "PIPELINE") String pipeline,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        try (Site site = invocation.openSite()) {
            List<CursorView> views = site.environment().journal().cursors().settled(nameOf(pipeline)).stream()
                    .map(cursor -> new CursorView(
                            cursor.source().toString(),
                            cursor.position().shown(),
                            cursor.movedAt().toString()))
                    .toList();
            if (json) {
                JsonOutput.print(views, invocation.out());
            } else if (views.isEmpty()) {
                sayNoCursor(pipeline);
            } else {
                List<List<String>> lines = views.stream()
                        .map(view -> List.of(view.source(), view.position(), view.movedAt()))
                        .toList();
                invocation.out().write(TextTable.render(List.of("source", "position", "moved at"), lines));
            }
            return ExitCode.DONE;
        }
    }

    @Command(name = "reset", description = "Forgets the position, so that the pipeline starts from the first row.")
    int reset(@Parameters(paramLabel = "PIPELINE") String pipeline) {
        try (Site site = invocation.openSite()) {
            Cursors cursors = site.environment().journal().cursors();
            List<Cursors.Cursor> before = cursors.settled(nameOf(pipeline));
            cursors.reset(nameOf(pipeline));
            if (before.isEmpty()) {
                sayNoCursor(pipeline);
            }
            before.forEach(cursor -> invocation.say("Reset " + cursor.source() + ", which was at "
                    + cursor.position().shown() + "."));
            return ExitCode.DONE;
        }
    }

    private void sayNoCursor(String pipeline) {
        invocation.say("The pipeline \"" + nameOf(pipeline) + "\" has no position: it will start from the first row.");
    }

    /** The pipeline's file will do for its name. */
    private static String nameOf(String pipeline) {
        return pipeline.matches("(?i).*\\.ya?ml") ? ManifestReader.pipelineName(Path.of(pipeline)) : pipeline;
    }
}
