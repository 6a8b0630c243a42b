package dev.sluice.runner.console.view;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.service.folder.ManifestText;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbered lines of a manifest or of a parked copy.
 *
 * @param remarks what belongs to none of the lines
 */
public record Listing(List<Line> lines, List<Remark> remarks) {

    /** A line, which is {@code marked} when the trouble is there. */
    public record Line(long number, String text, boolean marked, List<Remark> remarks) {}

    /** {@code kind} is error, warning or note. */
    public record Remark(String kind, String text) {
        static Remark note(String text) {
            return new Remark("note", text);
        }
    }

    /** The manifest's secrets are hidden already. */
    static Listing of(ManifestText manifest) {
        List<Problem> left = new ArrayList<>(manifest.problems());
        List<Line> lines = new ArrayList<>();
        for (String text : manifest.text().lines().toList()) {
            int number = lines.size() + 1;
            List<Problem> here = left.stream()
                    .filter(problem -> isAt(problem.position(), manifest.file(), number))
                    .toList();
            left.removeAll(here);
            List<Remark> remarks = here.stream()
                    .map(problem -> new Remark(Spelling.of(problem.severity()), problem.message()))
                    .toList();
            lines.add(new Line(number, text, here.stream().anyMatch(Problem::isError), remarks));
        }
        List<Remark> elsewhere = left.stream()
                .map(problem ->
                        new Remark(Spelling.of(problem.severity()), problem.position() + ": " + problem.message()))
                .toList();
        return new Listing(lines, elsewhere);
    }

    private static boolean isAt(Position position, Path file, int line) {
        String source = position.source();
        return position.line() == line
                && (source.equals(file.toString()) || file.toString().endsWith(File.separator + source));
    }
}
