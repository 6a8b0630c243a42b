package dev.sluice.connections.format.csv.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.SampleFile;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainCsvTest {
    private static final int BLOCK = PlainCsv.LONGEST_LINE;

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void eachByteOfALineMayBeTheLastOfABlock(String lineEnd) {
        String line = "-12.5,\"é\"\"😀\"";
        for (int shift = -2; shift <= line.getBytes(UTF_8).length + 2; shift++) {
            String start = "n,note" + lineEnd + "1,";
            String padded = start + "x".repeat(BLOCK - start.length() - lineEnd.length() - shift) + lineEnd;
            for (String end : List.of("", lineEnd, lineEnd + "3,x")) {
                SampleFile file = SampleFile.of(padded + line + end);

                PlainCsv plain = examine(file).orElseThrow();

                assertThat(plain.rows()).isEqualTo(end.endsWith("x") ? 3 : 2);
                assertThat(plain.columns().get(0).column().type()).isEqualTo(ColumnType.DECIMAL);
                assertThat(plain.columns().get(0).wholeDigits()).isEqualTo(2);
            }
        }
    }

    @Test
    void takesForUtf8JustWhatTheDecoderDoes() {
        int[] edges = {'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5};
        Random random = new Random(20_261_221);
        for (int round = 0; round < 20_000; round++) {
            int size = 4 + random.nextInt(4);
            byte[] bytes = Arrays.copyOf("a,".getBytes(UTF_8), size + PlainLines.SPARE_BYTES);
            for (int at = 2; at < size - 1; at++) {
                bytes[at] = (byte) edges[random.nextInt(edges.length)];
            }
            bytes[size - 1] = '\n';
            boolean decodes = !new String(bytes, UTF_8).contains("\uFFFD");
            PlainLines.Rules rules = new PlainLines.Rules((byte) ',', BLOCK, false);

            PlainLines lines = new PlainLines(bytes, size, false, rules, new boolean[2]).scan(false);

            assertThat(lines.arePlain()).as(HexFormat.of().formatHex(bytes)).isEqualTo(decodes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1,2,3", ",", "\n1,x", "1,x\r", "1,\"open", "1,\"a\nb\"", "1,a\"b", "1e3,x", " 1,x"})
    void oneDoubtfulLineInALaterBlockCounts(String line) {
        String block = "1,some words\n".repeat(BLOCK / 10);

        assertThat(examine(SampleFile.of("n,note\n" + block + block + line + "\n" + block)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "a, b"        | true
            "a ""b"" c,d" | true
            ""            | true
            " "           | true
            ",a"          | false
            "a, "         | false
            "a"" ,b"      | false
            "a,""b"       | false
            """)
    void aDelimiterBesideAQuoteKeepsAFileInOnePiece(String field, boolean divisible) {
        String block = "1,some words\n".repeat(BLOCK / 10);
        SampleFile file = SampleFile.of("n,note\n" + block + "2," + field + "\n" + block);

        assertThat(examine(file).orElseThrow().divisible()).isEqualTo(divisible);
    }

    @Test
    void aReadThatFailsEndsTheScanAndItsThreads() {
        Format.Source whole =
                SampleFile.of("n,note\n" + "1,some words\n".repeat(BLOCK / 2)).source();
        Format.Source cancelled = new Format.Source(
                whole.name(),
                () -> new SequenceInputStream(whole.bytes().open(), new InputStream() {
                    @Override
                    public int read() {
                        throw new CancellationException();
                    }

                    @Override
                    public int read(byte[] buffer, int offset, int length) {
                        return read();
                    }
                }),
                whole.attributes(),
                whole.limits());

        assertThatThrownBy(() -> PlainCsv.examine(SampleFile.CSV, cancelled)).isInstanceOf(CancellationException.class);
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("sluice-scan")));
    }

    private static Optional<PlainCsv> examine(SampleFile file) {
        return PlainCsv.examine(SampleFile.CSV, file.source());
    }
}
