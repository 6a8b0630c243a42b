package dev.sluice.runner.pipelinetest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Content that a test gives or expects. */
public sealed interface Sample {
    /** A file name, whose extension says how the content is read as rows. */
    String name();

    InputStream open() throws IOException;

    /** Written in the test. As rows, it is CSV. */
    record Inline(String text) implements Sample {
        @Override
        public String name() {
            return "rows.csv";
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(text.getBytes(UTF_8));
        }
    }

    /** Kept in a file of its own. */
    record Stored(Path file) implements Sample {
        @Override
        public String name() {
            return String.valueOf(file.getFileName());
        }

        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }
    }

    /** Writes it there, over what is there, and with the folders that it needs. */
    default Path copyTo(Path place) throws IOException {
        Files.createDirectories(requireNonNull(place.getParent()));
        try (InputStream content = open()) {
            Files.copy(content, place, StandardCopyOption.REPLACE_EXISTING);
        }
        return place;
    }
}
