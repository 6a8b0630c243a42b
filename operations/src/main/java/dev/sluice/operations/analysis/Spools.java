package dev.sluice.operations.analysis;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.operations.spi.RunContext;
import java.util.function.UnaryOperator;

/** Keeps rows in the scratch room. */
public final class Spools {
    private Spools() {}

    /** Reads the source once, into {@code name@memory}, whose columns {@code retype} makes of the source's. */
    public static Resource copy(String name, Resource source, UnaryOperator<Schema> retype, RunContext context) {
        try (RowReader rows = source.openRows();
                Scratch.Spool spool = context.scratch().spool(name, retype.apply(rows.schema()))) {
            rows.forEach(spool::append);
            spool.finish();
            return context.catalog().resource(spool.content());
        }
    }
}
