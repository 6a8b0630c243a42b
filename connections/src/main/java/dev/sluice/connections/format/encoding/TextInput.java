package dev.sluice.connections.format.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.TextAttributes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/**
 * A file's characters, with its encoding judged on all of it in the one pass. ASCII is the same in UTF-8 and in
 * Windows-1252, so the choice waits for the first byte beyond it, and the rest of the file must then agree.
 *
 * <p>All the text before a fault is given out before the {@link UndecodableException}, so the caller knows its line.
 */
public final class TextInput extends Reader {
    private static final int FIRST_BUFFER = 4096;
    private static final int LARGEST_BUFFER = 65_536;

    private final InputStream in;
    private final CharBuffer spare = CharBuffer.allocate(2).flip();
    private ByteBuffer bytes = ByteBuffer.allocate(FIRST_BUFFER).flip();
    private CharsetDecoder decoder = UTF_8.newDecoder();
    private Basis basis = Basis.ONLY_ASCII_SO_FAR;
    private boolean ended;

    /** Why the decoder is the one that it is. */
    private enum Basis {
        ONLY_ASCII_SO_FAR,
        JUDGED,
        DECLARED
    }

    private TextInput(InputStream in) {
        this.in = in;
    }

    /** Opens the file past its byte-order mark, in its {@code character-set} if it has one. */
    public static TextInput open(Format.Source source) {
        TextInput text = new TextInput(source.bytes().open());
        try {
            text.start(source);
            return text;
        } catch (IOException failure) {
            text.close();
            throw unreadable(source.name(), failure);
        } catch (RuntimeException failure) {
            text.close();
            throw failure;
        }
    }

    /** The file's encoding. This reads up to its first character beyond ASCII. */
    public static Charset judge(Format.Source source) {
        try (TextInput text = open(source)) {
            char[] ignored = new char[FIRST_BUFFER];
            boolean more = true;
            while (more && !text.isSettled()) {
                more = text.read(ignored) >= 0;
            }
            return text.charset();
        } catch (UndecodableException fault) {
            throw new DataException(source.name() + ": " + fault.getMessage(), fault);
        } catch (IOException failure) {
            throw unreadable(source.name(), failure);
        }
    }

    public static UnavailableException unreadable(String name, IOException failure) {
        return new UnavailableException(name + " cannot be read: " + failure.getMessage(), failure);
    }

    /** The encoding of what has been read. */
    public Charset charset() {
        return decoder.charset();
    }

    /** False while the text has all been ASCII, and so may yet turn out to be Windows-1252. */
    public boolean isSettled() {
        return basis != Basis.ONLY_ASCII_SO_FAR;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (length > 1 && !spare.hasRemaining()) {
            return decode(CharBuffer.wrap(target, offset, length));
        }
        if (length == 0) {
            return 0;
        }
        // One character may be a surrogate pair, which needs room for two.
        if (!spare.hasRemaining()) {
            try {
                decode(spare.clear());
            } finally {
                spare.flip();
            }
        }
        return spare.read(CharBuffer.wrap(target, offset, 1));
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException ignored) {
            // What was read is whole, and nothing was written.
        }
    }

    private void start(Format.Source source) throws IOException {
        fill();
        Optional<String> binary = Signatures.binaryFormat(bytes);
        if (binary.isPresent()) {
            throw new DataException(source.name() + " is not text: it is " + binary.get()
                    + ". Give it the extension of its format, or set media-type.");
        }
        Optional<Charset> told = source.attributes().get(TextAttributes.CHARACTER_SET);
        Optional<Charset> declared = Signatures.takeByteOrderMark(bytes)
                .or(() -> told.filter(charset -> !charset.equals(StandardCharsets.UTF_16)))
                .or(() -> Signatures.unmarkedUtf16(bytes))
                .or(() -> told);
        if (declared.isPresent()) {
            decoder = declared.get().newDecoder();
            basis = Basis.DECLARED;
        }
    }

    private int decode(CharBuffer out) throws IOException {
        int start = out.position();
        while (true) {
            int bytesBefore = bytes.position();
            CoderResult result = decoder.decode(bytes, out, false);
            int count = out.position() - start;
            if (!isSettled() && bytes.position() - bytesBefore != count) {
                basis = Basis.JUDGED;
            }
            if (count > 0) {
                return count;
            }
            if (!result.isError() && !ended) {
                fill();
            } else if (!bytes.hasRemaining()) {
                return -1;
            } else if (isSettled()) {
                throw fault(result);
            } else {
                decoder = new StrictWindows1252(() -> ended);
                basis = Basis.JUDGED;
            }
        }
    }

    /** A small file never gets the large buffer. */
    private void fill() throws IOException {
        boolean grow = bytes.limit() == bytes.capacity() && bytes.capacity() < LARGEST_BUFFER;
        bytes = grow ? ByteBuffer.allocate(LARGEST_BUFFER).put(bytes) : bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
    }

    private UndecodableException fault(CoderResult result) {
        String first = "0x" + HexFormat.of().withUpperCase().toHexDigits(bytes.get(bytes.position()));
        if (!result.isError()) {
            return new UndecodableException("The file ends in the middle of a character of " + charset()
                    + ". It was cut short, or character-set must name its encoding.");
        }
        String cause;
        if (basis == Basis.DECLARED) {
            cause = "The byte " + first + " is not valid in " + charset() + ".";
        } else if (charset().equals(UTF_8)) {
            cause = "The file mixes encodings: the text before is UTF-8, and the byte " + first + " is not.";
        } else if (result.isMalformed()) {
            cause = "The file mixes encodings, or has another: this reads as UTF-8, and text before it does not.";
        } else {
            cause = "The file is neither UTF-8 nor Windows-1252, which has no byte " + first + ".";
        }
        return new UndecodableException(cause + " Save the file as UTF-8, or name its encoding with character-set.");
    }
}
