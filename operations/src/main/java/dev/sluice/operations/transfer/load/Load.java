package dev.sluice.operations.transfer.load;

import dev.sluice.connections.resource.Resource;
import java.util.List;

/** One target, and the sources that go into it, in their order. */
public record Load(Resource target, List<Resource> sources, IfExists ifExists) {
    public Load {
        sources = List.copyOf(sources);
    }

    public String path() {
        return target.uri().path();
    }
}
