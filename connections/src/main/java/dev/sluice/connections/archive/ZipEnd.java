package dev.sluice.connections.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.OptionalLong;

/** Reads the record that closes a zip. */
final class ZipEnd {
    private static final int SIGNATURE = 0x06054b50;
    private static final int LENGTH = 22;
    private static final int COUNT_AT = 10;
    private static final int LONGEST_COMMENT = 0xffff;

    /** Zip64 has a record of its own and a locator before the usual one. */
    private static final int SIGNATURE_64 = 0x06064b50;

    private static final int LENGTH_64 = 56 + 20;
    private static final int COUNT_AT_64 = 32;

    private ZipEnd() {}

    /** How many entries the zip says that it has. Empty when there is no such record. */
    static OptionalLong entryCount(FileChannel zip) throws IOException {
        int length = (int) Math.min(zip.size(), LENGTH_64 + LENGTH + LONGEST_COMMENT);
        byte[] bytes =
                Channels.newInputStream(zip.position(zip.size() - length)).readNBytes(length);
        ByteBuffer tail = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = bytes.length - LENGTH; at >= 0; at--) {
            if (tail.getInt(at) == SIGNATURE) {
                boolean large = at >= LENGTH_64 && tail.getInt(at - LENGTH_64) == SIGNATURE_64;
                return OptionalLong.of(
                        large
                                ? tail.getLong(at - LENGTH_64 + COUNT_AT_64)
                                : Short.toUnsignedInt(tail.getShort(at + COUNT_AT)));
            }
        }
        return OptionalLong.empty();
    }
}
