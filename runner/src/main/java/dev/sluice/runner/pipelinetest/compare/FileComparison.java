package dev.sluice.runner.pipelinetest.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.resource.Resource;
import dev.sluice.runner.pipelinetest.file.ExpectedFile;
import dev.sluice.runner.pipelinetest.file.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares one file with what is expected of it. */
record FileComparison(Resource file, ExpectedFile expected, Position position) {
    List<Difference> differences() throws IOException {
        List<Difference> differences = new ArrayList<>();
        if (expected.content().isEmpty() && expected.contains().isEmpty()) {
            return differences;
        }
        byte[] found;
        try (InputStream in = file.openBytes()) {
            found = in.readAllBytes();
        }
        if (expected.content().isPresent()) {
            compare(expected.content().get(), found).ifPresent(differences::add);
        }
        String text = new String(found, UTF_8);
        for (String part : expected.contains()) {
            if (!text.contains(part)) {
                String message = file + " does not contain \"" + part + "\". It holds:";
                differences.add(new Difference(
                        position, message, Difference.abridged(text.lines().toList())));
            }
        }
        return differences;
    }

    private Optional<Difference> compare(Sample sample, byte[] found) throws IOException {
        byte[] wanted;
        try (InputStream in = sample.open()) {
            wanted = in.readAllBytes();
        }
        if (Arrays.equals(wanted, found)) {
            return Optional.empty();
        }
        LineDifference lines = new LineDifference(linesOf(wanted), linesOf(found));
        if (lines.expected().equals(lines.found()) && sample instanceof Sample.Inline) {
            // YAML decides whether a text ends in a line feed more than its author does.
            return Optional.empty();
        } else if (lines.expected().equals(lines.found()) || isBinary(wanted) || isBinary(found)) {
            return Optional.of(new Difference(
                    position,
                    file + " differs from byte " + (Arrays.mismatch(wanted, found) + 1) + " on. It has " + found.length
                            + " bytes, and " + wanted.length + " were expected."));
        }
        String message = file + " differs from line " + lines.firstLine() + " on " + LineDifference.LEGEND + ":";
        return Optional.of(new Difference(position, message, lines.lines()));
    }

    private static List<String> linesOf(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return List.of((text.endsWith("\n") ? text.substring(0, text.length() - 1) : text).split("\n", -1));
    }

    private static boolean isBinary(byte[] bytes) {
        return IntStream.range(0, bytes.length).anyMatch(index -> bytes[index] == 0);
    }
}
