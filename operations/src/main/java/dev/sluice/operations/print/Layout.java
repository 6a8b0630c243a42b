package dev.sluice.operations.print;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;

/** One way to print rows. It writes whole lines at a time, since other pipelines may share the output. */
interface Layout {
    void print(Resource input, RowReader rows, StepContext context);
}
