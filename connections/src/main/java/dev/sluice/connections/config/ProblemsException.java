package dev.sluice.connections.config;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.InvalidException;
import java.util.List;

/** Carries every problem of a file that cannot be used, a line each. */
public final class ProblemsException extends InvalidException {
    private final List<Problem> problems;

    public ProblemsException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }
}
