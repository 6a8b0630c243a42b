package dev.sluice.operations.records;

import dev.sluice.connections.data.Inference;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the parts of one input, so that a type that is chosen for one of them would hold the values of any. */
public final class WholeInput {
    private final Schema header;
    private final List<Resource> parts = new ArrayList<>();
    private @Nullable Inference inference;

    WholeInput(Schema header) {
        this.header = header;
    }

    /** Empty unless the resource came from {@link Partition#finishAsOneInput}. */
    public static Optional<WholeInput> of(Resource resource) {
        return resource.content() instanceof Part part ? part.whole() : Optional.empty();
    }

    void add(Resource part) {
        parts.add(part);
    }

    /** What all the records show. They are read when this is first asked for. */
    public Inference inference() {
        if (inference == null) {
            Inference seen = new Inference(header);
            for (Resource part : parts) {
                try (RowReader rows = part.openRows()) {
                    rows.forEach(seen::add);
                }
            }
            inference = seen;
        }
        return inference;
    }
}
