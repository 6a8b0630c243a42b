package dev.sluice.connections.format.encoding;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.BooleanSupplier;

/**
 * Decodes Windows-1252, but takes a sequence of UTF-8 as malformed. Nearly any bytes are valid Windows-1252, so a file
 * that mixes the two would else turn {@code é} into {@code Ã©} without a word.
 */
final class StrictWindows1252 extends CharsetDecoder {
    static final Charset CHARSET = Charset.forName("windows-1252");

    private static final String CHARACTERS = allCharacters();

    /** After a letter, as in {@code „Fuß“}, these make a sequence of UTF-8 by chance. */
    private static final String AFTER_A_WORD = "…’“”–—™®«»\u00A0";

    /** These start the Latin letters and the punctuation of UTF-8, which are no chance. */
    private static final String COMMON_LEADS = "ÂÃÄÅâ";

    private final BooleanSupplier noMoreInput;

    StrictWindows1252(BooleanSupplier noMoreInput) {
        super(CHARSET, 1, 1);
        this.noMoreInput = noMoreInput;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        while (in.hasRemaining()) {
            int lead = Byte.toUnsignedInt(in.get(in.position()));
            int length = sequenceLength(lead);
            if (length > in.remaining() && !noMoreInput.getAsBoolean()) {
                return CoderResult.UNDERFLOW;
            }
            if (length > 1 && length <= in.remaining() && isUtf8(in, length)) {
                return CoderResult.malformedForLength(length);
            }
            if (CHARACTERS.charAt(lead) == '\uFFFD') {
                return CoderResult.unmappableForLength(1);
            }
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(character(in.get()));
        }
        return CoderResult.UNDERFLOW;
    }

    private static int sequenceLength(int lead) {
        if (lead < 0xC2 || lead > 0xF4) {
            return 1;
        }
        return Integer.numberOfLeadingZeros(~(lead << 24));
    }

    private static boolean isUtf8(ByteBuffer in, int length) {
        boolean byChance = COMMON_LEADS.indexOf(character(in.get(in.position()))) < 0;
        for (int i = 1; i < length; i++) {
            byte next = in.get(in.position() + i);
            if ((next & 0xC0) != 0x80) {
                return false;
            }
            byChance &= AFTER_A_WORD.indexOf(character(next)) >= 0;
        }
        return !byChance;
    }

    private static char character(byte value) {
        return CHARACTERS.charAt(Byte.toUnsignedInt(value));
    }

    private static String allCharacters() {
        byte[] bytes = new byte[256];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) i;
        }
        return new String(bytes, CHARSET);
    }
}
