package dev.sluice.runner.control;

import dev.sluice.connections.config.Secrets;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.runner.event.Outcome;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.RunHistory.Account;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.store.Report;
import java.util.Optional;

/** Gives the log an account of a batch run when it ends; or of each window of a stream, and of the stream's failure. */
final class RunRecorder implements RunListener {
    private final String pipeline;
    private final boolean stream;
    private final RunLog log;
    private final Secrets secrets;
    private Optional<String> results = Optional.empty();

    /** Since the last window. An input that was parked or discarded leaves its window completed, with this error. */
    private Optional<String> lastFailure = Optional.empty();

    /** Why the last window failed, if it did. The stream's end for that reason needs no account of its own. */
    private Optional<String> fatalFailure = Optional.empty();

    RunRecorder(Pipeline pipeline, RunLog log, Secrets secrets) {
        this.pipeline = pipeline.name();
        this.stream = pipeline.processingType() == ProcessingType.STREAM;
        this.log = log;
        this.secrets = secrets;
    }

    @Override
    public synchronized void failed(String step, String resource, String message) {
        lastFailure = Optional.of(secrets.hide(message));
    }

    @Override
    public synchronized void collected(Report report) {
        Optional<String> json = Optional.of(ResultsJson.of(report, secrets));
        if (!stream) {
            results = json;
            return;
        }
        fatalFailure = lastFailure.filter(failure -> report.failed());
        Outcome.Status status = report.failed() ? Outcome.Status.FAILED : Outcome.Status.COMPLETED;
        log.add(new Account(pipeline, status, report.startTime(), report.duration(), lastFailure, json));
        lastFailure = Optional.empty();
    }

    @Override
    public synchronized void ended(Outcome outcome) {
        Optional<String> error = outcome.error().map(failure -> secrets.hide(failure.getMessage()));
        boolean told = fatalFailure.filter(error.orElse("")::contains).isPresent();
        if (!stream || (error.isPresent() && !told)) {
            log.add(new Account(pipeline, outcome.status(), outcome.startTime(), outcome.elapsed(), error, results));
        }
        log.write();
    }
}
