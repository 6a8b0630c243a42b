package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.system.file.LocalFolder;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Optional;

/** A runtime resource that gives a file. */
public final class RuntimeBytes extends RuntimeContent implements ByteContent {
    private final Program.OfBytes program;

    RuntimeBytes(Recipe recipe, Program.OfBytes program, Arguments attributes) {
        super(recipe, attributes);
        this.program = program;
    }

    /** The type of its content, where none is declared. Where only a run tells it, asking is a reading. */
    public MediaType mediaType() {
        return program.labelsItsResult() ? result().mediaType().orElseGet(this::presumedType) : presumedType();
    }

    /** As {@link #mediaType}, but nothing runs for it. */
    public MediaType knownMediaType() {
        return latest().resultType().orElseGet(this::presumedType);
    }

    /** What a file of its content is called. What is fetched keeps its own name, unless that belies its type. */
    public String fileName(String logicalName, MediaType type) {
        Formats formats = surroundings().formats();
        if (isFetched()
                && (type.equals(presumedType())
                        || (type.extension().isEmpty() && formats.find(type).isEmpty()))) {
            return name();
        }
        if (program.labelsItsResult() && type.equals(MediaType.BYTES)) {
            return logicalName;
        }
        return logicalName + "." + formats.extensionOf(type) + (isFetched() && Formats.isGzipName(name()) ? ".gz" : "");
    }

    /** The attributes, with the character set that the run names, unless they have their own. */
    public Arguments withCharacterSet(Arguments declared) {
        if (!program.labelsItsResult() || declared.isGiven(TextAttributes.CHARACTER_SET)) {
            return declared;
        }
        Optional<Charset> named = result().characterSet();
        return named.isPresent() ? declared.with(TextAttributes.CHARACTER_SET, named) : declared;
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
        return LocalFolder.file(result().file());
    }

    private Program.Result result() {
        return ((Run.Output) run()).result();
    }

    private MediaType presumedType() {
        return program.mediaType(attributes(), surroundings().formats());
    }
}
