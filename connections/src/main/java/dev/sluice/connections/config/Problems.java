package dev.sluice.connections.config;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Gathers problems, so that all of them are reported at once. */
public final class Problems {
    private static final Comparator<Problem> IN_READING_ORDER = Comparator.comparing(
            Problem::position,
            Comparator.comparing(Position::source)
                    .thenComparingInt(Position::line)
                    .thenComparingInt(Position::column));

    private final List<Problem> found = new ArrayList<>();
    private int errors;

    public void error(Position position, String message) {
        found.add(new Problem(Problem.Severity.ERROR, position, message));
        errors++;
    }

    public void warn(Position position, String message) {
        found.add(new Problem(Problem.Severity.WARNING, position, message));
    }

    /** Gives what {@code work} makes, unless it reports an error or throws one, which is put at {@code position}. */
    public <T> Optional<T> attempt(Position position, Supplier<T> work) {
        int before = errors;
        try {
            T made = work.get();
            return errors == before ? Optional.of(made) : Optional.empty();
        } catch (InvalidException | DataException mistake) {
            error(position, mistake.getMessage());
            return Optional.empty();
        }
    }

    public int errorCount() {
        return errors;
    }

    public List<Problem> all() {
        return found.stream().distinct().sorted(IN_READING_ORDER).toList();
    }
}
