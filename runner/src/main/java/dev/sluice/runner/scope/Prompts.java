package dev.sluice.runner.scope;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.thread.Threads;
import dev.sluice.operations.spi.IoService;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Asks the IO services on a thread of its own, so that a run can end while a person is still thinking. */
final class Prompts {
    /** How often the wait looks at the run. It is also what a service that answers at once gets in a run's last window. */
    private static final long PATIENCE_MILLIS = 500;

    private Prompts() {}

    /** A question that is given up has no answer, not even its default: the step is left to the next run. */
    static Optional<String> ask(List<IoService> services, IoService.Message question, BooleanSupplier runIsEnding) {
        if (services.isEmpty()) {
            return Optional.empty();
        }
        FutureTask<Optional<String>> answer = new FutureTask<>(() -> firstAnswer(services, question));
        Threads.oneEach("sluice-prompt").execute(answer);
        try {
            while (!arrives(answer)) {
                if (runIsEnding.getAsBoolean()) {
                    throw new CancellationException("The run ended before its question was answered.");
                }
            }
            return answer.get();
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof SluiceException known
                    ? known
                    : new InvalidException(
                            "An IO service failed to ask its question: " + failed.getCause(), failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The wait for an answer was interrupted.");
        } finally {
            answer.cancel(true);
        }
    }

    private static boolean arrives(Future<?> answer) throws ExecutionException, InterruptedException {
        try {
            answer.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        }
    }

    private static Optional<String> firstAnswer(List<IoService> services, IoService.Message question) {
        for (IoService service : services) {
            Optional<String> answer = service.prompt(question);
            if (answer.isPresent() || Thread.currentThread().isInterrupted()) {
                return answer;
            }
        }
        return Optional.empty();
    }
}
