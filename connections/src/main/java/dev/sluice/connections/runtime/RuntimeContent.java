package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What running an executable gives. Making one, and asking for its names or whether it exists, runs nothing. It runs
 * when it is first opened, and what it gave serves every later opening until new {@link Readings} begin.
 *
 * <p>Nothing ever removes it, or its executable. Its public methods are those of {@link
 * Content}, which both kinds share.
 */
public abstract sealed class RuntimeContent permits RuntimeBytes, RuntimeRows {
    private final Recipe recipe;
    private final Arguments attributes;

    /** What all handles to one runtime resource have in common. */
    record Recipe(
            DataUri uri,
            Executable executable,
            Program program,
            Surroundings surroundings,
            LatestRun latest,
            Optional<Fingerprint> version) {
        Recipe(DataUri uri, Executable executable, Program program, Surroundings surroundings, LatestRun latest) {
            this(uri, executable, program, surroundings, latest, Optional.empty());
        }
    }

    RuntimeContent(Recipe recipe, Arguments attributes) {
        this.recipe = recipe;
        this.attributes = attributes;
    }

    /** The executable, run by the program on the connection of this name. */
    public static Content of(Executable executable, String connection, Program program, Surroundings surroundings) {
        DataUri uri = DataUri.runtime(executable.content().uri(), connection);
        Recipe recipe = new Recipe(uri, executable, program, surroundings, new LatestRun(surroundings.scratch()));
        return of(recipe, Arguments.none());
    }

    /** What a server gives for a path. Its executable is the mere address. */
    public static Content fetched(Fetcher server, String path, Surroundings surroundings) {
        Content address = server.resolve(path);
        Executable executable = new Executable(address, address.name());
        LatestRun latest = new LatestRun(surroundings.scratch());
        return of(new Recipe(address.uri(), executable, server.fetch(path), surroundings, latest), Arguments.none());
    }

    private static Content of(Recipe recipe, Arguments attributes) {
        return recipe.program() instanceof Program.OfRows rows
                ? new RuntimeRows(recipe, rows, attributes)
                : new RuntimeBytes(recipe, (Program.OfBytes) recipe.program(), attributes);
    }

    /** The same resource, and the same reading of it, under the attributes of a {@code data-def}. */
    public Content with(Arguments newAttributes) {
        return of(recipe, newAttributes);
    }

    /** Only what a {@link UrlWatch} gives has one. */
    public Optional<Fingerprint> fingerprint() {
        return recipe.version();
    }

    public Executable executable() {
        return recipe.executable();
    }

    /** Whether it is asked of a server by its own address, rather than by running something. */
    public boolean isFetched() {
        return uri().executable().isEmpty();
    }

    public DataUri uri() {
        return recipe.uri();
    }

    public String name() {
        return executable().content().name();
    }

    public String parent() {
        return isFetched() ? executable().content().parent() : "";
    }

    public String absolutePath() {
        String own = executable().content().absolutePath();
        return isFetched() ? own : "(" + own + ")@" + uri().connection();
    }

    public boolean exists() {
        return isFetched() || executable().content().exists();
    }

    /** Throws an {@link InvalidException} if the configuration forbids it, or what it is made from. */
    public void requireAllowed() {
        levels().forEach(level -> level.recipe.program().requireAllowed(level.uri()));
    }

    /** Has what is read kept in this room, which must outlast every use of the resource. */
    public void keepIn(Supplier<Scratch> room) {
        levels().forEach(level -> level.latest().keepIn(room));
    }

    /**
     * Makes the latest run serve the next readers too, whichever reading it was for.
     *
     * @return false if no run has given all of its content, in which case a reader fails rather than start one
     */
    public boolean holdWhatWasRead() {
        return latest().hold(uri());
    }

    @Override
    public String toString() {
        return uri().toString();
    }

    abstract Run start(Launch launch);

    Content givenBy(Program program, Optional<Fingerprint> version) {
        return of(new Recipe(uri(), executable(), program, surroundings(), latest(), version), attributes);
    }

    Run run() {
        return latest().get(() -> {
            requireAllowed();
            return start(launch());
        });
    }

    Launch launch() {
        return new Launch(uri(), executable(), attributes, surroundings(), latest().room());
    }

    Arguments attributes() {
        return attributes;
    }

    Surroundings surroundings() {
        return recipe.surroundings();
    }

    LatestRun latest() {
        return recipe.latest();
    }

    /** This, and the runtime resources nested in it. */
    Stream<RuntimeContent> levels() {
        return executable().content() instanceof RuntimeContent inner
                ? Stream.concat(Stream.of(this), inner.levels())
                : Stream.of(this);
    }
}
