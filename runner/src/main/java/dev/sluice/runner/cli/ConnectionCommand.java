package dev.sluice.runner.cli;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.Glob;
import dev.sluice.operations.print.TextTable;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.DeclaredConnection;
import dev.sluice.runner.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice connection}. */
@Command(
        name = "connection",
        description = "Lists the connections, or tries them.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice connection list", "  sluice connection ping warehouse"})
final class ConnectionCommand {
    private final Invocation invocation;

    record Listed(String name, String kind, String uri, String comment) {}

    /** {@code detail} says what answered, or why nothing did. */
    record Answer(String name, boolean up, String detail) {}

    ConnectionCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Command(
            name = "list",
            description = "Lists the declared connections and the built-in folders, without reaching any.",
            footerHeading = "%nExamples:%n",
            footer = {"  sluice connection list", "  sluice connection list --json"})
    int list(@Option(names = "--json", description = "Print JSON.") boolean json) {
        try (Site site = invocation.openSite()) {
            List<Listed> all = site.connections().stream()
                    .map(connection -> listed(connection, site.configuration()))
                    .toList();
            print(
                    all,
                    json,
                    List.of("name", "kind", "uri", "comment"),
                    each -> List.of(each.name(), each.kind(), each.uri(), each.comment()));
            return ExitCode.DONE;
        }
    }

    @Command(
            name = "ping",
            description = "Reaches each connection, and exits 1 if one is down.",
            footerHeading = "%nExamples:%n",
            footer = {"  sluice connection ping", "  sluice connection ping 'warehouse*'"})
    int ping(
            @Parameters(paramLabel = "GLOB", defaultValue = "*", description = "The names to try. Default: all.")
                    String glob,
            @Option(names = "--json", description = "Print JSON.") boolean json) {
        try (Site site = invocation.openSite()) {
            Secrets secrets = site.configuration().secrets();
            List<Answer> answers = new ArrayList<>();
            for (Connection connection : matching(glob, site.connections())) {
                answers.add(ping(connection, secrets));
            }
            print(
                    answers,
                    json,
                    List.of("name", "status", "detail"),
                    each -> List.of(each.name(), each.up() ? "up" : "down", each.detail()));
            return answers.stream().allMatch(Answer::up) ? ExitCode.DONE : ExitCode.FAILED;
        }
    }

    private Answer ping(Connection connection, Secrets secrets) {
        try {
            return new Answer(connection.name(), true, secrets.hide(connection.ping()));
        } catch (SluiceException down) {
            invocation.report(down);
            return new Answer(connection.name(), false, secrets.hide(down.getMessage()));
        }
    }

    private <T> void print(List<T> items, boolean json, List<String> header, Function<T, List<String>> cells) {
        if (json) {
            JsonOutput.print(items, invocation.out());
        } else {
            invocation
                    .out()
                    .write(TextTable.render(header, items.stream().map(cells).toList()));
        }
    }

    private static List<Connection> matching(String pattern, List<Connection> all) {
        Glob glob = Glob.parse(pattern);
        List<Connection> matching = all.stream()
                .filter(connection -> glob.matchTable(connection.name()).isPresent())
                .toList();
        if (matching.isEmpty()) {
            throw new InvalidException(Spelling.unknown(
                    "connection", pattern, all.stream().map(Connection::name).toList()));
        }
        return matching;
    }

    private static Listed listed(Connection connection, Configuration configuration) {
        Optional<DeclaredConnection> declared = configuration.connections().stream()
                .filter(each -> each.name().equals(connection.name()))
                .findFirst();
        String uri = connection instanceof LocalFolder local
                ? local.folder().normalize().toString()
                : declared.map(DeclaredConnection::uri).orElse("");
        Secrets secrets = configuration.secrets();
        return new Listed(
                connection.name(),
                declared.map(each -> each.kind().title()).orElse("Built in"),
                secrets.hide(uri),
                secrets.hide(declared.map(DeclaredConnection::comment).orElse("")));
    }
}
