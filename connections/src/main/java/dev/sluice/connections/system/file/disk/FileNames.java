package dev.sluice.connections.system.file.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Paths as text and back again, as UTF-8 whatever the JVM's locale. A byte that is not UTF-8 stands as a character of
 * the private use area, so that every file has a name that can be stored and that finds it again.
 */
public final class FileNames {

    /** The longest name that common file systems take. */
    public static final int MAX_BYTES = 255;

    private static final boolean JVM_USES_UTF_8 = "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding"));

    /** The byte {@code b}, from 0x80 up, stands as the character {@code RAW_BYTES + b}. */
    private static final int RAW_BYTES = 0xEF00;

    private static final char UNDECODABLE = 0xFFFD;

    private FileNames() {}

    /** The last name of the path. */
    public static String nameOf(Path path) {
        String name = path.getFileName().toString();
        if (isMappedByJvm(name)) {
            return name;
        }
        String text = textOf(path.toAbsolutePath());
        return text.substring(text.lastIndexOf('/') + 1);
    }

    public static String textOf(Path absolute) {
        String text = absolute.toString();
        if (isMappedByJvm(text)) {
            return text;
        }
        // A URI is the one form in which the JDK gives a path's own bytes.
        String escaped = absolute.toUri().getRawPath().replaceFirst("/$", "");
        ByteBuffer bytes = ByteBuffer.allocate(escaped.length());
        int next = 0;
        while (next < escaped.length()) {
            boolean isEscape = escaped.charAt(next) == '%';
            bytes.put((byte) (isEscape ? HexFormat.fromHexDigits(escaped, next + 1, next + 3) : escaped.charAt(next)));
            next += isEscape ? 3 : 1;
        }
        return decode(bytes.flip());
    }

    public static Path pathOf(String text) {
        if (text.indexOf('\0') >= 0) {
            throw new DataException(
                    "\"" + text.replace("\0", "\\0") + "\" cannot name a file: it holds a NUL character.");
        }
        if (isMappedByJvm(text)) {
            return Path.of(text);
        }
        Path path = Path.of(text.startsWith("/") ? "/" : "");
        for (String name : text.split("/", -1)) {
            path = path.resolve(isMappedByJvm(name) ? Path.of(name) : pathOfName(name));
        }
        return path;
    }

    /** The name's bytes on disk. */
    public static byte[] bytesOf(String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        name.codePoints().forEach(character -> {
            if (isRawByte(character)) {
                bytes.write(character - RAW_BYTES);
            } else {
                bytes.writeBytes(Character.toString(character).getBytes(UTF_8));
            }
        });
        return bytes.toByteArray();
    }

    private static Path pathOfName(String name) {
        return Path.of(URI.create("file:///" + HexFormat.of().withPrefix("%").formatHex(bytesOf(name))))
                .getFileName();
    }

    private static String decode(ByteBuffer bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        StringBuilder text = new StringBuilder();
        while (bytes.hasRemaining()) {
            CharBuffer decoded = CharBuffer.allocate(bytes.remaining());
            decoder.decode(bytes, decoded, false);
            decoded.flip().codePoints().forEach(character -> appendDecoded(text, character));
            if (bytes.hasRemaining()) {
                appendRaw(text, bytes.get());
            }
        }
        return text.toString();
    }

    /** A name that really has one of our stand-ins gets the stand-ins for that character's bytes. */
    private static void appendDecoded(StringBuilder text, int character) {
        if (!isRawByte(character)) {
            text.appendCodePoint(character);
            return;
        }
        for (byte raw : Character.toString(character).getBytes(UTF_8)) {
            appendRaw(text, raw);
        }
    }

    private static void appendRaw(StringBuilder text, byte raw) {
        text.appendCodePoint(RAW_BYTES + Byte.toUnsignedInt(raw));
    }

    private static boolean isRawByte(int character) {
        return character >= RAW_BYTES + 0x80 && character <= RAW_BYTES + 0xFF;
    }

    private static boolean isMappedByJvm(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80 && (!JVM_USES_UTF_8 || c == UNDECODABLE || isRawByte(c) || Character.isSurrogate(c))) {
                return false;
            }
        }
        return true;
    }
}
