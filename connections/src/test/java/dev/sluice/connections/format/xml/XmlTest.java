package dev.sluice.connections.format.xml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.SampleFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlTest {

    @Test
    void aDocumentIsOneValueInItsDeclaredEncoding() {
        for (String charset : List.of("UTF-8", "UTF-16", "ISO-8859-2")) {
            String document = "<?xml version=\"1.0\" encoding=\"" + charset + "\"?>\n<a>Łódź</a>";
            assertThat(SampleFile.of(document, charset).named("a.xml").table()).isEqualTo("xml / " + document);
        }
    }

    @Test
    void damageAndDepthAreNamedWithTheLine() {
        assertThat(xml("<a>\n<b></a>").refusal()).contains("a.xml, line 2", "not well-formed");
        assertThat(xml("<a>".repeat(257) + "</a>".repeat(257)).refusal()).contains("limits.depth");
        assertThat(xml("<a>".repeat(256) + "</a>".repeat(256)).table()).startsWith("xml / <a>");
        assertThat(xml("<a>long</a>").within(new Limits(5, 1)).refusal()).contains("limits.record-size");
    }

    @Test
    void nothingOutsideTheDocumentIsRead(@TempDir Path folder) throws IOException {
        // Were it read, it would make the document malformed.
        URI outside = Files.writeString(folder.resolve("outside"), "<unclosed").toUri();
        String document = "<!DOCTYPE a SYSTEM '" + outside + "' [<!ENTITY e SYSTEM '" + outside + "'>]><a>&e;</a>";
        assertThat(xml(document).table()).isEqualTo("xml / " + document);
    }

    @Test
    void entitiesCannotExpandWithoutEnd() {
        String entities = IntStream.range(1, 20)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(9) + "'>")
                .collect(joining());
        assertThat(xml("<!DOCTYPE a [<!ENTITY e0 'ha'>" + entities + "]><a>&e19;</a>")
                        .refusal())
                .contains("a.xml", "limit");
    }

    private static SampleFile xml(String text) {
        return SampleFile.of(text).named("a.xml");
    }
}
