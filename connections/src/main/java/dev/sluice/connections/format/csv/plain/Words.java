package dev.sluice.connections.format.csv.plain;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. The array must have that many from the place that is asked for. */
final class Words {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Words() {}

    /** The first {@code length} bytes from there, of which the first is the lowest, and zeros for the rest. */
    static long at(byte[] bytes, int from, int length) {
        long word = (long) WORD.get(bytes, from);
        return length >= Long.BYTES ? word : word & ((1L << (Byte.SIZE * Math.max(0, length))) - 1);
    }

    /** The place of the next byte that is one of the two, a control character, or beyond ASCII. There must be one. */
    static int nextSpecial(byte[] bytes, int from, byte one, byte other) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORD.get(bytes, at);
            long special = below(word ^ (one * ONES), 1) | below(word ^ (other * ONES), 1) | below(word, ' ');
            long found = special | (word & HIGH_BITS);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
    }

    /** The place of the next byte that is no digit. There must be one. */
    static int nextNonDigit(byte[] bytes, int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORD.get(bytes, at);
            long aboveNine = (word | (word + (Byte.MAX_VALUE - '9') * ONES)) & HIGH_BITS;
            long found = below(word, '0') | aboveNine;
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
    }

    /** Sets the high bit of the first ASCII byte below the limit. What it says of later bytes may be wrong. */
    private static long below(long word, int limit) {
        return (word - limit * ONES) & ~word & HIGH_BITS;
    }
}
