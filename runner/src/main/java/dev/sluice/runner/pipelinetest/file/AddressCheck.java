package dev.sluice.runner.pipelinetest.file;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.pipelinetest.sandbox.StandIn;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Checks that each URI of a case suits its connection: files in a folder, tables in a database, and so on. */
record AddressCheck(Catalog catalog, Problems problems) {
    void check(Case each) {
        Given given = each.given();
        Expected expected = each.expected();
        requireResources(given.files(), EnumSet.of(StandIn.FOLDER, StandIn.WEB, StandIn.TOPICS));
        requireResources(given.tables(), EnumSet.of(StandIn.DATABASE, StandIn.TOPICS));
        requireResources(expected.files(), EnumSet.of(StandIn.FOLDER));
        requireResources(expected.tables(), EnumSet.of(StandIn.FOLDER, StandIn.DATABASE, StandIn.TOPICS));
        given.sql().forEach(sql -> require(sql.uri(), sql.position(), EnumSet.of(StandIn.DATABASE)));
        for (ExpectedRequest request : expected.requests().map(Written::value).orElse(List.of())) {
            require(request.to().value(), request.to().position(), EnumSet.of(StandIn.WEB));
        }
    }

    private void requireResources(List<? extends Addressed<?>> entries, Set<StandIn> allowed) {
        for (Addressed<?> entry : entries) {
            DataUri uri = entry.uri();
            boolean container = uri.path().isEmpty() || uri.path().endsWith("/");
            if (uri.executable().isPresent()) {
                problems.error(entry.position(), uri + " is something to run. Name a file or a table.");
            } else if (container && standInOf(uri) != StandIn.WEB) {
                problems.error(entry.position(), uri + " is a container. Name a file or a table in it.");
            } else {
                require(uri, entry.position(), allowed);
            }
        }
    }

    private void require(DataUri uri, Position position, Set<StandIn> allowed) {
        StandIn standIn = standInOf(uri);
        if (!allowed.contains(standIn)) {
            problems.error(position, "The connection " + uri.connection() + " " + adviceOn(standIn));
        }
    }

    private StandIn standInOf(DataUri uri) {
        return StandIn.of(catalog.connection(uri.connection()));
    }

    private static String adviceOn(StandIn standIn) {
        return switch (standIn) {
            case FOLDER -> "holds files. List them under \"files\".";
            case DATABASE -> "holds tables. List them under \"tables\".";
            case TOPICS -> "holds topics. List their records under \"tables\".";
            case MAILBOX -> "is a mail server. Expect its \"mails\".";
            case WEB -> "is a web server. Give its answers as \"files\", and expect its \"requests\".";
        };
    }
}
