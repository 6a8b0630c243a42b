package dev.sluice.operations.transfer.load;

import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ByteContent;
import java.util.List;
import java.util.Optional;

/** One target, and the sources that go into it, in their order. */
public record Load(Resource target, List<Resource> sources, IfExists ifExists) {
    public Load {
        sources = List.copyOf(sources);
    }

    /** The source of an execution that has just one. */
    public static Optional<Resource> onlySource(List<Load> loads) {
        boolean alone = loads.size() == 1 && loads.get(0).sources().size() == 1;
        return alone ? Optional.of(loads.get(0).sources().get(0)) : Optional.empty();
    }

    /** Its bytes may have been copied, without its records being counted. */
    boolean isOfOneFileToAnother() {
        return target.isFile()
                && sources.size() == 1
                && sources.get(0).mediaType().equals(target.mediaType())
                && sources.get(0).content() instanceof ByteContent file
                && file.size() > 0;
    }

    public String path() {
        return target.uri().path();
    }
}
