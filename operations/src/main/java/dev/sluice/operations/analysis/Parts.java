package dev.sluice.operations.analysis;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.CulpritException;
import dev.sluice.operations.spi.FailedInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Goes through the resources that make up one table. */
public final class Parts {
    private Parts() {}

    /** Goes on past one that fails, so that a {@link CulpritException} can name them all at once. */
    public static void forEach(List<Resource> parts, Consumer<RowReader> action) {
        List<FailedInput> failed = new ArrayList<>();
        for (Resource part : parts) {
            try (RowReader rows = part.openRows()) {
                action.accept(rows);
            } catch (DataException failure) {
                failed.add(new FailedInput(part, failure));
            }
        }
        if (!failed.isEmpty()) {
            throw new CulpritException(failed);
        }
    }
}
