package dev.sluice.connections.format.encoding;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** What the first bytes of a file tell of it. */
final class Signatures {
    /** Longer marks come before those that they start with. */
    private static final List<Signature> BYTE_ORDER_MARKS = List.of(
            new Signature("efbbbf", "UTF-8"),
            new Signature("fffe0000", "UTF-32LE"),
            new Signature("0000feff", "UTF-32BE"),
            new Signature("fffe", "UTF-16LE"),
            new Signature("feff", "UTF-16BE"));

    private static final List<Signature> BINARY_FORMATS = List.of(
            new Signature("504b0304", "a ZIP archive or an XLSX workbook"),
            new Signature("1f8b", "compressed with gzip"),
            new Signature("d0cf11e0", "an XLS workbook or another Office document"),
            new Signature("255044462d", "a PDF document"),
            new Signature("5041523115", "a Parquet file"));

    private Signatures() {}

    /** Moves past a byte-order mark, and gives the encoding that it stands for. */
    static Optional<Charset> takeByteOrderMark(ByteBuffer start) {
        Optional<Signature> mark = find(BYTE_ORDER_MARKS, start);
        mark.ifPresent(found -> start.position(found.hex().length() / 2));
        return mark.map(found -> Charset.forName(found.meaning()));
    }

    /** What the file is, in words, if it is known not to be text. */
    static Optional<String> binaryFormat(ByteBuffer start) {
        return find(BINARY_FORMATS, start).map(Signature::meaning);
    }

    /** UTF-16 with no mark has zero bytes in or right after its first line, on one side of each ASCII character. */
    static Optional<Charset> unmarkedUtf16(ByteBuffer start) {
        int atEven = 0;
        int atOdd = 0;
        for (int i = 0; i + 1 < start.limit(); i += 2) {
            byte even = start.get(i);
            byte odd = start.get(i + 1);
            atEven += even == 0 ? 1 : 0;
            atOdd += odd == 0 ? 1 : 0;
            if (even == '\n' || odd == '\n') {
                break;
            }
        }
        if (atEven == atOdd) {
            return Optional.empty();
        }
        return Optional.of(atOdd > atEven ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }

    private static Optional<Signature> find(List<Signature> signatures, ByteBuffer start) {
        byte[] first = new byte[Math.min(start.limit(), Long.BYTES)];
        start.get(0, first);
        String hex = HexFormat.of().formatHex(first);
        return signatures.stream()
                .filter(signature -> hex.startsWith(signature.hex()))
                .findFirst();
    }

    private record Signature(String hex, String meaning) {}
}
