package dev.sluice.runner.service;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.pipeline.Pipeline;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A pipeline of the service at one moment. Its texts may hold secrets.
 *
 * @param pipeline the version in force, which after a broken edit is not the one in the file
 * @param problems the errors and warnings of the file as it is now
 * @param error why it is waiting or failed
 * @param lastCompleted when a run last came to its own end
 * @param tally the live counts of all its runs in this process
 */
public record PipelineStatus(
        String name,
        State state,
        Optional<Pipeline> pipeline,
        List<Problem> problems,
        Optional<String> error,
        Optional<Instant> nextRun,
        Optional<Instant> lastCompleted,
        Tally tally) {}
