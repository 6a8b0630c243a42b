package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.Content;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Follows one URL for a stream. Each look fetches the body, whose digest is its fingerprint, and the steps read that
 * very body. So what is remembered is what was loaded, whatever the server says of its versions and whenever it changes.
 */
public final class UrlWatch {
    private Optional<Fetcher.Snapshot> latest = Optional.empty();
    private boolean failing;

    public static boolean canFollow(Content source) {
        return source instanceof RuntimeContent runtime && runtime.isFetched();
    }

    /**
     * The content as it is now. It is good until the next look.
     *
     * @param address one that {@link #canFollow can be followed}
     * @return empty while nothing is there. A request that is refused gives content that fails when it is read, but only
     *     the first of a row of them.
     */
    public Optional<Content> look(Content address, Consumer<String> warn) {
        RuntimeContent url = (RuntimeContent) address;
        Fetcher server =
                (Fetcher) url.surroundings().connections().apply(url.uri().connection());
        Program.OfBytes program = server.fetch(url.uri().path());
        try {
            Optional<Fetcher.Snapshot> now = server.snapshot(url.uri().path(), latest, url.launch());
            if (now.isEmpty() && beginsToFail()) {
                warn.accept(url + " is not found on its server. It is taken when it comes.");
            }
            now.ifPresent(this::keep);
            return now.map(found -> url.givenBy(new Settled(program, found::body), Optional.of(found.fingerprint())));
        } catch (DataException refusal) {
            // With no fingerprint, it does not displace the memory of what was loaded.
            Program refused = new Settled(program, () -> {
                throw refusal;
            });
            return beginsToFail() ? Optional.of(url.givenBy(refused, Optional.empty())) : Optional.empty();
        }
    }

    private boolean beginsToFail() {
        boolean begins = !failing;
        failing = true;
        return begins;
    }

    private void keep(Fetcher.Snapshot now) {
        latest.filter(old -> !old.equals(now)).ifPresent(old -> {
            // What stays goes with the run's scratch room.
            old.body().file().toFile().delete();
            old.body().file().toFile().getParentFile().delete();
        });
        latest = Optional.of(now);
        failing = false;
    }

    /** A request whose outcome is known already. */
    private record Settled(Program.OfBytes request, Supplier<Program.Result> outcome) implements Program.OfBytes {
        @Override
        public MediaType mediaType(Arguments attributes, Formats formats) {
            return request.mediaType(attributes, formats);
        }

        @Override
        public boolean labelsItsResult() {
            return request.labelsItsResult();
        }

        @Override
        public Program.Result run(Launch launch) {
            return outcome.get();
        }
    }
}
