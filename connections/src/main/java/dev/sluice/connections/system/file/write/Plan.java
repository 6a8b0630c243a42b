package dev.sluice.connections.system.file.write;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.FileState;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a transaction is about to publish. Once it is in the journal, the transaction has happened: whoever finds it
 * there publishes the drafts that are left.
 */
record Plan(long records, List<Draft> drafts) {

    private static final int VERSION = 1;

    /** Paths are kept relative to the connection's folder, so that they hold if the whole site is moved. */
    byte[] encode(Path top) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeByte(VERSION);
        String topText = FileNames.textOf(top);
        out.writeUTF(topText);
        out.writeLong(records);
        out.writeInt(drafts.size());
        for (Draft draft : drafts) {
            String target = FileNames.textOf(draft.target());
            out.writeUTF(target.startsWith(topText + "/") ? target.substring(topText.length() + 1) : target);
            out.writeUTF(FileNames.nameOf(draft.file()));
            out.writeUTF(draft.placement().name());
            out.writeLong(draft.size());
        }
        return bytes.toByteArray();
    }

    /** The drafts lie where they were written, even if the connection names another folder by now. */
    static Plan decode(byte[] bytes, Path presentTop) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (in.readByte() != VERSION) {
            throw new InvalidException("The journal holds a write to " + presentTop
                    + " that another version of Sluice began." + " Let that version finish it.");
        }
        Path recordedTop = FileNames.pathOf(in.readUTF());
        Path top = FileState.isTaken(recordedTop) ? recordedTop : presentTop;
        long records = in.readLong();
        List<Draft> drafts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Path target = top.resolve(FileNames.pathOf(in.readUTF()));
            Path file = target.resolveSibling(in.readUTF());
            drafts.add(new Draft(file, target, FileTransaction.Placement.valueOf(in.readUTF()), in.readLong()));
        }
        return new Plan(records, drafts);
    }
}
