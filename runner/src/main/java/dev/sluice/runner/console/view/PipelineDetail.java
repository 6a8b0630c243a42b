package dev.sluice.runner.console.view;

import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.service.PipelineStatus;
import dev.sluice.runner.service.State;
import dev.sluice.runner.service.folder.ManifestText;
import java.util.List;

/** All about one pipeline, and the orders that make sense in its state. */
public record PipelineDetail(
        Summary summary,
        boolean startable,
        boolean stoppable,
        boolean runnable,
        List<StepBox> flow,
        List<RunRow> runs,
        String file,
        Listing manifest) {

    public static PipelineDetail of(
            Summary summary, PipelineStatus status, List<RunHistory.Entry> runs, ManifestText text, Wording wording) {
        State state = status.state();
        boolean stream = status.pipeline()
                .filter(pipeline -> pipeline.processingType() == ProcessingType.STREAM)
                .isPresent();
        boolean ended = state == State.FAILED || state == State.COMPLETED;
        boolean startable = state == State.STOPPED || (stream && ended);
        return new PipelineDetail(
                summary,
                startable,
                !startable && state != State.INVALID,
                status.pipeline().isPresent() && !stream && state != State.STOPPED,
                status.pipeline()
                        .map(pipeline -> StepBox.flowOf(pipeline, status.tally()))
                        .orElse(List.of()),
                runs.stream().map(run -> RunRow.of(run, wording)).toList(),
                wording.text(text.file().toString()),
                Listing.of(text));
    }
}
