package dev.sluice.operations.template;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.StepContext;
import dev.sluice.operations.template.engine.ExactTypes;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the model variables. Each is copied, so that it runs or is fetched once however often a template loops over it. */
final class ModelVariables {
    private ModelVariables() {}

    static MapValue read(Map<String, DataUri> variables, StepContext context) {
        Map<String, Value> lists = new LinkedHashMap<>();
        variables.forEach((name, uri) -> lists.put(name, read(name, uri, context)));
        return MapValue.of(lists);
    }

    private static Value read(String name, DataUri uri, StepContext context) {
        try (RowReader rows = context.catalog().source(uri).openRows()) {
            Resource copy = context.newRows(name, rows.schema(), spool -> rows.forEach(spool::append));
            return new ExactTypes(copy, rows.schema()).table(copy);
        } catch (ChangedException passing) {
            throw new UnavailableException(passing.getMessage(), passing);
        } catch (DataException unreadable) {
            // It is no input's fault, and each of them would be parked for it.
            throw new InvalidException(
                    "The model variable \"" + name + "\" cannot be read. " + unreadable.getMessage(), unreadable);
        }
    }
}
