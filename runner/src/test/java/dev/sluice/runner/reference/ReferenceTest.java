package dev.sluice.runner.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private static final Path FOLDER = Path.of("../docs/reference");

    @Test
    void theCommittedPagesSayWhatIsDeclared() throws IOException {
        Map<String, Page> pages = Reference.pages();
        if ("write".equals(System.getProperty("sluice.docs", System.getenv("SLUICE_DOCS")))) {
            Files.createDirectories(FOLDER);
            for (Map.Entry<String, Page> page : pages.entrySet()) {
                Files.writeString(FOLDER.resolve(page.getKey()), page.getValue().toString());
            }
        }

        assertThat(FOLDER.toFile().list()).containsExactlyInAnyOrderElementsOf(pages.keySet());
        pages.forEach((name, page) -> assertThat(FOLDER.resolve(name))
                .as("docs/reference/%s is stale. Rewrite it with: mvn verify -Dsluice.docs=write", name)
                .content(UTF_8)
                .isEqualTo(page.toString()));
    }
}
