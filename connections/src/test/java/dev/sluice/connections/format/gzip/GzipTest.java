package dev.sluice.connections.format.gzip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.SampleFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GzipTest {

    @Test
    void everyMemberIsRead() throws IOException {
        assertThat(file(packed("a,b\n1,", "2\n", "", "3,4\n")).table()).isEqualTo("a|b / 1|2 / 3|4");
    }

    @Test
    void aFileThatIsCutOrDamagedAnywhereIsRefused() throws IOException {
        int firstMember = packed("a,b\n1,2\n").length;
        byte[] whole = packed("a,b\n1,2\n", "3,4\n");
        for (int length = 1; length < whole.length; length++) {
            if (length != firstMember) {
                assertThat(file(Arrays.copyOf(whole, length)).refusal()).startsWith("a.csv.gz ");
            }
        }
        for (int index : new int[] {0, 12, firstMember, whole.length - 6}) {
            byte[] damaged = whole.clone();
            damaged[index] ^= 0x55;
            assertThat(file(damaged).refusal()).startsWith("a.csv.gz ");
        }
    }

    @Test
    void rowsAreAddedInTheFilesOwnSpelling() throws IOException {
        SampleFile longer = file(packed("a;b\r\n1;2")).followedBy(SampleFile.of("a,b\n3,4\n"));
        try (InputStream in = Gzipped.expanded(longer.source()).bytes().open()) {
            assertThat(in).hasBinaryContent("a;b\r\n1;2\r\n3;4\r\n".getBytes(UTF_8));
        }
    }

    @Test
    void expansionIsRefusedBeforeTheRowsAreParsed() throws IOException {
        SampleFile bomb =
                file(packed("a\n" + "1\n".repeat(10_000_000))).within(Limits.DEFAULT.withExpansion(500, 15_000_000));
        try (RowReader rows = SampleFile.formatOf("a.csv.gz").read(bomb.source(), ReadOptions.DEFAULT)) {
            assertThatThrownBy(() -> rows.forEach(
                            batch -> assertThat(batch.place(0).number()).isLessThan(1_000_000)))
                    .hasMessageContaining("a.csv.gz")
                    .hasMessageContaining("limits.expansion");
        }
    }

    private static SampleFile file(byte[] bytes) {
        return new SampleFile(bytes).named("a.csv.gz");
    }

    private static byte[] packed(String... members) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (String member : members) {
            Gzipped.pack(new ByteArrayInputStream(member.getBytes(UTF_8)), out);
        }
        return out.toByteArray();
    }
}
