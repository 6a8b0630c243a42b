package dev.sluice.operations.transfer.naming;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordNames;
import dev.sluice.operations.spi.StepContext;
import java.util.HashMap;
import java.util.Map;

/** Names target tables. A value can choose a table's name, but not its schema. */
final class TableTargets implements Targets {
    private static final String RECEIPTS = "sluice_receipts";

    private final TableConnection connection;
    private final Destination destination;
    private final TemplateString template;
    private final StepContext context;
    private final Map<String, Resource> known = new HashMap<>();
    private final Map<String, Namespace> schemas = new HashMap<>();

    TableTargets(TableConnection connection, Destination destination, StepContext context) {
        this.connection = connection;
        this.destination = destination;
        this.template = destination.uri().path().withValues(TableTargets::undotted);
        this.context = context;
    }

    static boolean isContainer(String path) {
        return path.isEmpty() || path.endsWith(".") || path.endsWith("/");
    }

    @Override
    public Resource of(Resource input, Variables variables) {
        return at(template.render(undotted(variables)), input);
    }

    @Override
    public RecordNames pathsOf(Resource input, Schema header, Variables variables) {
        return RecordNames.ofTables(template, input, header, undotted(variables));
    }

    @Override
    public Resource at(String path, Resource input) {
        if (!isContainer(path)) {
            return known.computeIfAbsent(path, this::table);
        }
        String schema = path.isEmpty() ? "" : path.substring(0, path.length() - 1);
        return known.computeIfAbsent(
                (schema.isEmpty() ? "" : schema + ".") + undotted(input.logicalName()), this::table);
    }

    private Resource table(String path) {
        int start = path.lastIndexOf('.') + 1;
        String schema = path.substring(0, start);
        String written = path.substring(start);
        String name = destination.sanitisesNames() ? sanitised(schema, written) : written;
        if (name.equalsIgnoreCase(RECEIPTS)) {
            throw new DataException("The table " + RECEIPTS + " is Sluice's own. Give the target another name.");
        }
        Resource table = context.catalog().resource(connection.resolve(schema + name));
        return destination
                .definition()
                .logicalName()
                .map(table::withLogicalName)
                .orElse(table);
    }

    /** Only names that Sluice makes are sanitised: a table that exists is found under the name that it has. */
    private String sanitised(String schema, String written) {
        if (destination.dependsOnInput(connection)) {
            return schemas.computeIfAbsent(schema, any -> new Namespace(connection, schema, context))
                    .nameFor(written);
        }
        String name = connection.naming().sanitise(written);
        return !name.equalsIgnoreCase(written)
                        && connection.resolve(schema + written).exists()
                ? written
                : name;
    }

    private static Variables undotted(Variables variables) {
        return name -> variables.find(name).map(TableTargets::undotted);
    }

    private static String undotted(String value) {
        return value.replace('.', '_').replace('/', '_');
    }
}
