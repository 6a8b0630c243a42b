package dev.sluice.operations.transfer.naming;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordNames;
import java.util.regex.Pattern;

/** Names target topics. In a name that comes from an input, what a topic's name cannot have becomes {@code _}. */
record TopicTargets(TopicConnection connection, TemplateString template, Catalog catalog) implements Targets {

    private static final Pattern FOREIGN = Pattern.compile("[^A-Za-z0-9._-]");
    private static final int LONGEST_NAME = 249;

    @Override
    public Resource of(Resource input, Variables variables) {
        return at(template.render(variables), input);
    }

    @Override
    public RecordNames pathsOf(Resource input, Schema header, Variables variables) {
        return RecordNames.ofTables(template, input, header, variables);
    }

    @Override
    public Resource at(String path, Resource input) {
        boolean fixed = !path.isEmpty() && template.variables().isEmpty();
        String name = fixed
                ? path
                : FOREIGN.matcher(path.isEmpty() ? input.logicalName() : path).replaceAll("_");
        // The brokers keep their own records in topics that start with two underscores.
        if (name.length() > LONGEST_NAME
                || name.matches("\\.{0,2}|__.*")
                || FOREIGN.matcher(name).find()) {
            throw new DataException(Values.quoted(name) + " cannot be the name of a target topic, which has up to "
                    + LONGEST_NAME + " letters, digits, dots, hyphens and underscores, and does not start with __.");
        }
        return catalog.resource(connection.resolve(name));
    }
}
