package dev.sluice.connections.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A workbook's texts by their number. The first stay on the heap, and the rest go to a temporary file in blocks. */
final class SharedStrings implements AutoCloseable {
    private static final int MOST_ON_HEAP = 8 << 20;
    private static final int BYTES_FOR_STRING = 48;
    private static final int BLOCK_BYTES = 4096;
    private static final int RECENT_BLOCKS = 64;

    private final String file;
    private final List<String> first = new ArrayList<>();
    private long heapBytes;

    /** The place on disk of each block, by the number of its first text. Each text there follows its length. */
    private final TreeMap<Integer, Block> blocks = new TreeMap<>();

    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Loaded[] recent = new Loaded[RECENT_BLOCKS];
    private @Nullable FileChannel disk;
    private long end;
    private int count;
    private int firstPending;

    private record Block(long position, int length) {}

    private record Loaded(Block block, ByteBuffer bytes) {}

    SharedStrings(String file) {
        this.file = file;
    }

    void load(Part part) {
        while (part.next()) {
            if (part.name().equals("si")) {
                add(part.richText());
            }
        }
        spill();
    }

    /** Null when there are fewer. */
    @Nullable
    String get(int number) {
        if (number < first.size()) {
            return first.get(number);
        } else if (number >= count) {
            return null;
        }
        Map.Entry<Integer, Block> found = requireNonNull(blocks.floorEntry(number));
        ByteBuffer bytes = bytesOf(found.getValue());
        int position = 0;
        for (int before = found.getKey(); before < number; before++) {
            position += Integer.BYTES + bytes.getInt(position);
        }
        byte[] text = new byte[bytes.getInt(position)];
        bytes.get(position + Integer.BYTES, text);
        return new String(text, UTF_8);
    }

    @Override
    public void close() {
        ScratchFile.discard(disk);
    }

    private void add(String text) {
        count++;
        if (heapBytes < MOST_ON_HEAP) {
            first.add(text);
            heapBytes += BYTES_FOR_STRING + text.length();
            firstPending = count;
            return;
        }
        byte[] bytes = text.getBytes(UTF_8);
        pending.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        pending.writeBytes(bytes);
        if (pending.size() >= BLOCK_BYTES) {
            spill();
        }
    }

    private void spill() {
        if (pending.size() == 0) {
            return;
        }
        try {
            if (disk == null) {
                disk = ScratchFile.open();
            }
            pending.writeTo(Channels.newOutputStream(disk));
        } catch (IOException failure) {
            throw ScratchFile.failed(file, failure);
        }
        blocks.put(firstPending, new Block(end, pending.size()));
        end += pending.size();
        firstPending = count;
        pending.reset();
    }

    private ByteBuffer bytesOf(Block block) {
        int slot = (int) (block.position() / BLOCK_BYTES % RECENT_BLOCKS);
        if (recent[slot] != null && recent[slot].block().equals(block)) {
            return recent[slot].bytes();
        }
        ByteBuffer bytes = ByteBuffer.allocate(block.length());
        try {
            while (bytes.hasRemaining()) {
                if (requireNonNull(disk).read(bytes, block.position() + bytes.position()) < 0) {
                    throw new EOFException("a file there was cut short");
                }
            }
        } catch (IOException failure) {
            throw ScratchFile.failed(file, failure);
        }
        if (block.length() < BLOCK_BYTES * RECENT_BLOCKS) {
            recent[slot] = new Loaded(block, bytes);
        }
        return bytes;
    }
}
