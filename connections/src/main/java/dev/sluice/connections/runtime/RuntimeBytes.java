package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.system.file.LocalFolder;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;

/** A runtime resource that gives a file. */
public final class RuntimeBytes extends RuntimeContent implements ByteContent {
    private final Program.OfBytes program;

    RuntimeBytes(Recipe recipe, Program.OfBytes program, Arguments attributes) {
        super(recipe, attributes);
        this.program = program;
    }

    /** The type of its content, where none is declared. */
    public MediaType mediaType() {
        return program.mediaType(attributes(), surroundings().formats());
    }

    @Override
    public InputStream open(Cancellation cancellation) {
        return output().open(cancellation);
    }

    @Override
    public long size() {
        return output().size();
    }

    @Override
    public Optional<Instant> time(Moment moment) {
        return Optional.empty();
    }

    @Override
    Run start(Launch launch) {
        return new Run.Output(program.run(launch));
    }

    private ByteContent output() {
        return LocalFolder.file(((Run.Output) run()).file());
    }
}
