package dev.sluice.runner.delivery;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** Remembers the sources that were settled and left in place, so that each is taken again only when it changes. */
final class KeptSources {
    /** In place of a checksum, for a file that this user was not allowed to read. */
    private static final OptionalLong UNREADABLE = OptionalLong.of(-1);

    private final KeptRegister register;

    /** Only those that the last poll saw, so that memory follows the folder and not its history. */
    private @Nullable Map<DataUri, KeptRegister.Kept> present;

    KeptSources(KeptRegister register) {
        this.register = register;
    }

    static KeptRegister.Kept describe(Delivery delivery, boolean delivered) {
        Subject.Source source = delivery.source().orElseThrow();
        boolean asTaken = delivery.resource().content().fingerprint().equals(Optional.of(source.fingerprint()));
        OptionalLong checksum = asTaken ? checksumOf(delivery.resource()) : OptionalLong.empty();
        return new KeptRegister.Kept(source.uri(), source.fingerprint(), checksum, delivered);
    }

    /** Those of the resources that were not settled as they are now. {@code seen} is all that a poll saw. */
    List<Resource> unsettled(List<Resource> seen, boolean redeliver) {
        reconcile(seen);
        List<KeptRegister.Kept> copied = new ArrayList<>();
        List<Resource> unsettled = new ArrayList<>();
        for (Resource resource : seen) {
            KeptRegister.Kept kept = present().get(keyOf(resource));
            Fingerprint now = resource.content().fingerprint().orElse(null);
            if (kept == null || now == null || (redeliver && kept.delivered()) || hasBecomeReadable(resource, kept)) {
                unsettled.add(resource);
            } else if (isFaithfulCopy(resource, now, kept)) {
                copied.add(new KeptRegister.Kept(kept.uri(), now, kept.checksum(), kept.delivered()));
            } else if (!now.equals(kept.fingerprint())) {
                unsettled.add(resource);
            }
        }
        if (!copied.isEmpty()) {
            register.reidentify(copied);
            settled(copied, List.of());
        }
        return unsettled;
    }

    /** What was known of these when they were judged. */
    Map<DataUri, KeptRegister.Kept> knownOf(List<DataUri> sources) {
        return sources.stream()
                .filter(present()::containsKey)
                .collect(Collectors.toMap(uri -> uri, present()::get, (first, same) -> first));
    }

    /** Notes what the journal has of these sources, which other nodes may have settled. */
    void learn(List<DataUri> sources, List<KeptRegister.Kept> kept) {
        settled(List.of(), sources);
        settled(kept, List.of());
    }

    /** The next poll reads the register anew. */
    void forgetAll() {
        present = null;
    }

    boolean knows(DataUri source) {
        return present == null || present.containsKey(source);
    }

    /** Notes what the journal has recorded. */
    void settled(List<KeptRegister.Kept> staying, List<DataUri> removed) {
        Map<DataUri, KeptRegister.Kept> loaded = present;
        if (loaded != null) {
            staying.forEach(kept -> loaded.put(kept.uri(), kept));
            removed.forEach(loaded::remove);
        }
    }

    /** Brings back those that have returned, and lets go of those that have left. */
    private void reconcile(List<Resource> seen) {
        List<DataUri> strangers = seen.stream()
                .map(this::keyOf)
                .filter(uri -> !present().containsKey(uri))
                .toList();
        if (seen.size() - strangers.size() < present().size()) {
            Set<DataUri> gone = new HashSet<>(present().keySet());
            seen.forEach(resource -> gone.remove(keyOf(resource)));
            register.missing(gone);
            gone.forEach(present()::remove);
        }
        if (!strangers.isEmpty()) {
            settled(register.returned(strangers), List.of());
        }
    }

    /** A URL is remembered without its secrets. An earlier version of Sluice may have kept it whole. */
    private DataUri keyOf(Resource resource) {
        DataUri whole = resource.uri();
        DataUri redacted = whole.redacted();
        boolean isKeptWhole = !redacted.equals(whole)
                && !present().containsKey(redacted)
                && present().containsKey(whole);
        return isKeptWhole ? whole : redacted;
    }

    private Map<DataUri, KeptRegister.Kept> present() {
        if (present == null) {
            present = new HashMap<>(
                    register.present().stream().collect(Collectors.toMap(KeptRegister.Kept::uri, kept -> kept)));
        }
        return present;
    }

    /** A change of owner or mode is no part of a fingerprint, and is just what mends such a file. */
    private static boolean hasBecomeReadable(Resource resource, KeptRegister.Kept kept) {
        if (kept.delivered() || !kept.checksum().equals(UNREADABLE)) {
            return false;
        }
        try {
            resource.openBytes().close();
            return true;
        } catch (IOException | SluiceException stillNot) {
            return false;
        }
    }

    /** A folder that was restored or moved to another disk holds new inodes, and nothing new. */
    private static boolean isFaithfulCopy(Resource resource, Fingerprint now, KeptRegister.Kept kept) {
        return !now.equals(kept.fingerprint())
                && now.looksLike(kept.fingerprint())
                && kept.checksum().isPresent()
                && kept.checksum().equals(checksumOf(resource));
    }

    /** Only a file with an identity can be replaced unseen, so no other is read for this. */
    private static OptionalLong checksumOf(Resource resource) {
        boolean hasIdentity = resource.content()
                .fingerprint()
                .filter(state -> !state.identity().isEmpty())
                .isPresent();
        if (!resource.isFile() || !hasIdentity) {
            return OptionalLong.empty();
        }
        try (CheckedInputStream bytes = new CheckedInputStream(resource.openBytes(), new CRC32C())) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return OptionalLong.of(bytes.getChecksum().getValue());
        } catch (DataException refused) {
            return refused instanceof ChangedException ? OptionalLong.empty() : UNREADABLE;
        } catch (IOException | SluiceException | CancellationException unknown) {
            return OptionalLong.empty();
        }
    }
}
