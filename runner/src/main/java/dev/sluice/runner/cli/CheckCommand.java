package dev.sluice.runner.cli;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.manifest.Checked;
import dev.sluice.runner.manifest.ManifestFiles;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.manifest.Unreadable;
import dev.sluice.runner.pipelinetest.file.TestFileReader;
import dev.sluice.runner.pipelinetest.file.TestFiles;
import dev.sluice.runner.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice check}. */
@Command(
        name = "check",
        description = "Finds the mistakes in pipelines, their tests and the configuration, without touching any data.",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice check", "  sluice check load.yml drafts/"})
final class CheckCommand implements Callable<Integer> {
    private final Invocation invocation;

    @Parameters(paramLabel = "FILE|DIR", description = "Manifests, or folders of them. Default: the pipelines folder.")
    private List<String> paths = new ArrayList<>();

    CheckCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        try (Site site = invocation.openSite()) {
            List<Path> places = paths.isEmpty()
                    ? List.of(site.configuration().pipelines())
                    : paths.stream().map(invocation.host()::resolve).toList();
            List<Checked> checked = new ArrayList<>();
            List<Path> tests = new ArrayList<>();
            for (Path place : places) {
                if (Files.isDirectory(place)) {
                    checked.addAll(checkFolder(place, site.manifests()));
                    TestFiles.below(place).stream()
                            .filter(file -> isTest(file, site))
                            .forEach(tests::add);
                } else if (isTest(place, site)) {
                    tests.add(place);
                } else {
                    checked.add(site.manifests().read(place));
                }
            }
            return report(checked, tests, new TestFileReader(site.catalog()));
        }
    }

    private static boolean isTest(Path file, Site site) {
        return ManifestFiles.isNamedAsTest(file) && site.manifests().read(file).otherKind();
    }

    /** As the service sees the folder: other kinds are passed over, and two files cannot give one name. */
    private static List<Checked> checkFolder(Path folder, ManifestReader reader) {
        List<Checked> pipelines = new ArrayList<>();
        Map<String, Path> byName = new HashMap<>();
        for (Path file : manifestsIn(folder)) {
            Checked checked = reader.read(file);
            if (!checked.otherKind()) {
                Path namesake = byName.putIfAbsent(checked.name(), file);
                pipelines.add(namesake == null ? checked : withClash(checked, file, namesake));
            }
        }
        return pipelines;
    }

    private static List<Path> manifestsIn(Path folder) {
        try {
            return ManifestFiles.in(folder);
        } catch (IOException failure) {
            throw new InvalidException(folder + ": " + Unreadable.explain(failure), failure);
        }
    }

    private static Checked withClash(Checked checked, Path file, Path namesake) {
        List<Problem> problems = new ArrayList<>();
        problems.add(new Problem(
                Problem.Severity.ERROR,
                new Position(file.toString(), 1, 1),
                namesake.getFileName() + " also gives the pipeline name \"" + checked.name() + "\". Rename one."));
        problems.addAll(checked.problems());
        return new Checked(checked.name(), Optional.empty(), problems, false);
    }

    private int report(List<Checked> checked, List<Path> tests, TestFileReader reader) {
        checked.forEach(each -> each.problems().forEach(problem -> invocation.say(problem.toString())));
        long invalid =
                checked.stream().filter(each -> each.pipeline().isEmpty()).count();
        Problems ofTests = new Problems();
        invalid += tests.stream()
                .filter(test -> reader.read(test, ofTests).isEmpty())
                .count();
        ofTests.all().forEach(problem -> invocation.say(problem.toString()));
        String count = checked.size() + (checked.size() == 1 ? " pipeline" : " pipelines");
        if (!tests.isEmpty()) {
            count += " and " + tests.size() + (tests.size() == 1 ? " test file" : " test files");
        }
        invocation.say("Checked " + count + (invalid == 0 ? ": no errors." : ": " + invalid + " cannot run."));
        return invalid == 0 ? ExitCode.DONE : ExitCode.INVALID;
    }
}
