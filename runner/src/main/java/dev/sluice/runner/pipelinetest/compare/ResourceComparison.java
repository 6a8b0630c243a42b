package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.pipelinetest.file.Addressed;
import dev.sluice.runner.pipelinetest.file.Expected;
import dev.sluice.runner.pipelinetest.file.ExpectedFile;
import dev.sluice.runner.pipelinetest.file.ExpectedTable;
import dev.sluice.runner.pipelinetest.file.Sample;
import dev.sluice.runner.pipelinetest.sandbox.Sandbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the files, tables and requests that a case expects, and compares each.
 *
 * @param catalog that of the sandbox, with the pipeline's {@code md}
 */
public record ResourceComparison(Sandbox sandbox, Catalog catalog) {
    private interface Comparison {
        List<Difference> of(Resource found) throws IOException;
    }

    public List<Difference> differences(Expected expected) throws IOException {
        List<Difference> differences = new ArrayList<>();
        for (Addressed<ExpectedTable> table : expected.tables()) {
            differences.addAll(compare(table, table.content().exists(), found -> compareRows(found, table)));
        }
        for (Addressed<ExpectedFile> file : expected.files()) {
            differences.addAll(compare(
                    file,
                    file.content().exists(),
                    found -> new FileComparison(found, file.content(), file.position()).differences()));
        }
        expected.requests()
                .flatMap(new RequestComparison(sandbox.web().sent(), catalog)::with)
                .ifPresent(differences::add);
        return differences;
    }

    private List<Difference> compare(Addressed<?> entry, boolean mustExist, Comparison comparison) throws IOException {
        try {
            List<Resource> found = find(entry.uri());
            if (!mustExist) {
                return found.stream()
                        .map(each -> new Difference(entry.position(), each + " exists, and should not."))
                        .toList();
            } else if (found.isEmpty()) {
                return List.of(absence(entry));
            } else if (found.size() > 1) {
                return List.of(new Difference(
                        entry.position(), entry.uri() + " should match one, and matches:", names(found)));
            }
            return comparison.of(found.get(0));
        } catch (DataException | InvalidException unreadable) {
            return List.of(
                    new Difference(entry.position(), entry.uri() + " cannot be compared. " + unreadable.getMessage()));
        }
    }

    private List<Resource> find(DataUri uri) {
        Resource literal = catalog.resolve(uri);
        return literal.exists() ? List.of(literal) : catalog.select(uri);
    }

    private Difference absence(Addressed<?> entry) {
        String connection = entry.uri().connection();
        String all = catalog.connection(connection) instanceof FileConnection ? "**" : "*";
        List<Resource> others = catalog.select(new DataUri(all, connection));
        String rest = others.isEmpty() ? "is empty." : "holds:";
        return new Difference(
                entry.position(), entry.uri() + " does not exist. " + connection + " " + rest, names(others));
    }

    private List<Difference> compareRows(Resource table, Addressed<ExpectedTable> entry) throws IOException {
        List<Difference> differences = new ArrayList<>();
        Position position = entry.position();
        entry.content().count().ifPresent(expected -> {
            long count = table.count();
            if (count != expected) {
                differences.add(new Difference(
                        position,
                        table + " has " + count + (count == 1 ? " row" : " rows") + ", not " + expected + "."));
            }
        });
        if (entry.content().rows().isPresent()) {
            Sample rows = entry.content().rows().get();
            Resource expected = catalog.resource(
                    LocalFolder.file(rows.copyTo(sandbox.newFolder().resolve(rows.name()))));
            new RowComparison(table, position).with(expected).ifPresent(differences::add);
        }
        return differences;
    }

    private static List<String> names(List<Resource> resources) {
        return Difference.abridged(
                resources.stream().map(each -> each.uri().path()).toList());
    }
}
