package dev.sluice.connections.system.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.system.remote.store.Draft;
import dev.sluice.connections.system.remote.store.Precondition;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a transaction is about to publish. Whoever finds it in the journal publishes the drafts that are left.
 *
 * @param address of the store's top, where the drafts are
 * @param isPublished whether the journal knows that none is left
 */
record RemotePlan(String address, long records, List<Item> items, boolean isPublished) {
    /** Takes the place of a plan of which nothing has happened, or ever will. */
    private static final byte WITHDRAWN = 64;

    private static final byte PENDING = 65;
    private static final byte PUBLISHED = 66;
    private static final byte ANY = 0;
    private static final byte ABSENT = 1;
    private static final byte UNCHANGED = 2;

    /** A draft, and what it may take the place of. */
    record Item(Draft draft, Precondition precondition) {}

    static byte[] withdrawal() {
        return new byte[] {WITHDRAWN};
    }

    RemotePlan asPublished() {
        return new RemotePlan(address, records, items, true);
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(isPublished ? PUBLISHED : PENDING);
            out.writeUTF(address);
            out.writeLong(records);
            out.writeInt(items.size());
            for (Item item : items) {
                byte[] id = item.draft().id().getBytes(UTF_8);
                out.writeUTF(item.draft().path());
                out.writeLong(item.draft().size());
                out.writeInt(id.length);
                out.write(id);
                write(item.precondition(), out);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Empty for a withdrawal. */
    static Optional<RemotePlan> decode(byte[] bytes, String connection) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            byte state = in.readByte();
            if (state == WITHDRAWN) {
                return Optional.empty();
            }
            if (state != PENDING && state != PUBLISHED) {
                throw new InvalidException("The journal holds a write to " + connection + " that was begun by another"
                        + " version of Sluice, or when it was another kind of connection. Let that finish it.");
            }
            String address = in.readUTF();
            long records = in.readLong();
            List<Item> items = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                Draft draft = new Draft(in.readUTF(), in.readLong(), new String(in.readNBytes(in.readInt()), UTF_8));
                items.add(new Item(draft, readPrecondition(in)));
            }
            return Optional.of(new RemotePlan(address, records, items, state == PUBLISHED));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    private static void write(Precondition precondition, DataOutputStream out) throws IOException {
        if (precondition instanceof Precondition.Unchanged unchanged) {
            out.writeByte(UNCHANGED);
            out.writeLong(unchanged.state().size());
            out.writeUTF(unchanged.state().version());
        } else {
            out.writeByte(precondition instanceof Precondition.Absent ? ABSENT : ANY);
        }
    }

    private static Precondition readPrecondition(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case UNCHANGED -> new Precondition.Unchanged(new Fingerprint(in.readLong(), in.readUTF(), ""));
            case ABSENT -> new Precondition.Absent();
            default -> new Precondition.Any();
        };
    }
}
