package dev.sluice.operations.transfer;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.RunContext;
import java.util.HashMap;
import java.util.Map;

/** Names target tables. A value can choose a table's name, but not its schema. */
final class TableTargets implements Targets {
    private static final String RECEIPTS = "sluice_receipts";

    private final TableConnection connection;
    private final Settings settings;
    private final RunContext context;
    private final Map<String, Resource> known = new HashMap<>();

    TableTargets(TableConnection connection, Settings settings, RunContext context) {
        this.connection = connection;
        this.settings = settings;
        this.context = context;
    }

    static boolean isContainer(String path) {
        return path.isEmpty() || path.endsWith(".") || path.endsWith("/");
    }

    @Override
    public Resource of(Resource input) {
        Variables variables = context.variables(input);
        String path =
                settings.target().path().render(name -> variables.find(name).map(TableTargets::undotted));
        if (isContainer(path)) {
            String schema = path.isEmpty() ? "" : path.substring(0, path.length() - 1);
            path = (schema.isEmpty() ? "" : schema + ".") + undotted(input.logicalName());
        }
        return known.computeIfAbsent(path, this::table);
    }

    private Resource table(String path) {
        int start = path.lastIndexOf('.') + 1;
        String written = path.substring(start);
        String name = settings.rules().sanitisesNames() ? connection.naming().sanitise(written) : written;
        if (name.equalsIgnoreCase(RECEIPTS)) {
            throw new DataException("The table " + RECEIPTS + " is Sluice's own. Give the target another name.");
        }
        // Only names that Sluice makes are sanitised: a table that exists is found under the name that it has.
        boolean existsAsWritten =
                !name.equalsIgnoreCase(written) && connection.resolve(path).exists();
        Resource table = context.catalog()
                .resource(connection.resolve(existsAsWritten ? path : path.substring(0, start) + name));
        return settings.rules()
                .targetDefinition()
                .logicalName()
                .map(table::withLogicalName)
                .orElse(table);
    }

    private static String undotted(String value) {
        return value.replace('.', '_').replace('/', '_');
    }
}
