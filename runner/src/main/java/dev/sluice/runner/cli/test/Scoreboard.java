package dev.sluice.runner.cli.test;

import static java.util.stream.Collectors.joining;

import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.pipelinetest.compare.Difference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Shows how each case went as soon as that is known, and counts. This report is what the command gives as data. */
final class Scoreboard {
    private static final String INDENT = "      ";

    private final Invocation invocation;
    private int passed;
    private int failed;
    private boolean callWasInvalid;

    Scoreboard(Invocation invocation) {
        this.invocation = invocation;
    }

    void ran(String title, List<Difference> differences) {
        if (differences.isEmpty()) {
            passed++;
            invocation.show("ok    " + title);
            return;
        }
        List<String> lines = new ArrayList<>();
        for (Difference difference : differences) {
            lines.add(difference.position() + ": " + difference.message());
            difference.detail().forEach(line -> lines.add("  " + line));
        }
        fail(title, lines);
    }

    /** A test that could not run counts as one that failed. */
    void invalid(String title, List<String> problems) {
        callWasInvalid = true;
        fail(title, problems);
    }

    /** It is no success: a build whose tests have gone missing must not pass. */
    void nothingIn(List<Path> places) {
        callWasInvalid = true;
        invocation.say(
                "No tests were found in " + places.stream().map(Path::toString).collect(joining(", "))
                        + ". The test of NAME.yml is NAME.test.yml: sluice test --help shows one.");
    }

    /** Says the totals, and gives the exit code. */
    int end() {
        invocation.show(passed + " passed, " + failed + " failed");
        if (callWasInvalid) {
            return ExitCode.INVALID;
        }
        return failed == 0 ? ExitCode.DONE : ExitCode.FAILED;
    }

    private void fail(String title, List<String> lines) {
        failed++;
        invocation.show("FAIL  " + title);
        lines.forEach(line -> invocation.show(INDENT + line));
    }
}
