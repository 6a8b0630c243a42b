package dev.sluice.runner.cli.test;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.cli.call.Signals;
import dev.sluice.runner.manifest.ManifestFiles;
import dev.sluice.runner.pipelinetest.CaseRunner;
import dev.sluice.runner.pipelinetest.file.Case;
import dev.sluice.runner.pipelinetest.file.TestFile;
import dev.sluice.runner.pipelinetest.file.TestFileReader;
import dev.sluice.runner.pipelinetest.file.TestFiles;
import dev.sluice.runner.site.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice test}. */
@Command(
        name = "test",
        description =
                "Runs each NAME.test.yml, with scratch folders and embedded databases in place of every connection.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sluice test                               every test in the pipelines folder",
            "  sluice test pipelines/orders.test.yml     the cases of one file",
            "",
            "A test of orders.yml, as orders.test.yml:",
            "  kind: test",
            "  spec:",
            "    cases:",
            "      - name: one file is loaded and the other parked",
            "        given:",
            "          files:",
            "            good.csv@inbox: {from: samples/good.csv}",
            "            bad.csv@inbox: {from: samples/bad.csv}",
            "        expect:",
            "          parked: [bad.csv]",
            "          tables:",
            "            orders@db: |",
            "              id,amount",
            "              1,9.50"
        })
public final class TestCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(
            paramLabel = "DIR|FILE",
            description = "Folders to search, with their subfolders, or test files. Default: the pipelines folder.")
    private List<String> paths = new ArrayList<>();

    public TestCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        try (Site site = invocation.openSiteOffline();
                CaseRunner runner = new CaseRunner(site);
                Signals signals = Signals.onTermination(runner::interrupt)) {
            List<Path> places = paths.isEmpty()
                    ? List.of(site.configuration().pipelines())
                    : paths.stream().map(invocation.host()::resolve).toList();
            List<Path> files = places.stream()
                    .flatMap(TestCommand::testsAt)
                    .map(this::shortened)
                    .distinct()
                    .toList();
            Scoreboard scores = new Scoreboard(invocation);
            if (files.isEmpty()) {
                scores.nothingIn(places.stream().map(this::shortened).toList());
            }
            TestFileReader reader = new TestFileReader(site.catalog());
            files.forEach(file -> run(file, reader, runner, scores));
            return scores.end();
        }
    }

    private static void run(Path file, TestFileReader reader, CaseRunner runner, Scoreboard scores) {
        Problems problems = new Problems();
        Optional<TestFile> test = reader.read(file, problems);
        if (test.isEmpty()) {
            scores.invalid(
                    file.toString(),
                    problems.all().stream().map(Problem::toString).toList());
            return;
        }
        for (Case each : test.get().cases()) {
            String title = file + ": " + each.name();
            try {
                scores.ran(title, runner.run(test.get().pipeline(), each));
            } catch (ProblemsException invalid) {
                scores.invalid(
                        title,
                        invalid.problems().stream().map(Problem::toString).toList());
            } catch (InvalidException invalid) {
                scores.invalid(title, List.of(invalid.getMessage()));
            }
        }
    }

    private static Stream<Path> testsAt(Path place) {
        if (Files.isDirectory(place)) {
            return TestFiles.below(place).stream();
        } else if (!Files.exists(place)) {
            throw new InvalidException("There is no file or folder " + place + ". Name one with tests.");
        } else if (!ManifestFiles.isNamedAsTest(place)) {
            throw new InvalidException(place + " is not a test. The test of NAME.yml is NAME.test.yml.");
        }
        return Stream.of(place);
    }

    /** From the working folder, where it lies below that. */
    private Path shortened(Path path) {
        Path working = invocation.host().workingFolder();
        Path top = working.toAbsolutePath().normalize();
        return path.startsWith(top) && !path.equals(top) ? working.resolve(top.relativize(path)) : path;
    }
}
