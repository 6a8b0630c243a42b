package dev.sluice.connections.resource;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.format.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The values of {@code kind} that make a YAML file a resource manifest. */
enum ManifestKind {
    CSV("csv", "tsv"),
    JSON("json", "jsonl", "ndjson"),
    EXCEL("xlsx"),
    TEXT("txt", "log"),
    RESOURCE,
    COMMAND("sh"),
    SQL_REQUEST("sql"),
    ARCHIVE_ENTRY("zip", "tar.gz", "tgz", "tar");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    ManifestKind(String... extensions) {
        this.extensions = List.of(extensions);
    }

    static Optional<ManifestKind> named(String name) {
        return Arrays.stream(values())
                .filter(kind -> Spelling.same(Spelling.of(kind), name))
                .findFirst();
    }

    /** Those that its sibling may have, the likeliest first. */
    List<String> extensions() {
        return extensions;
    }

    /** Whether it describes something to run, rather than data. */
    boolean runs() {
        return this == COMMAND || this == SQL_REQUEST;
    }

    /** The type that it gives to a file, unless the file has one of this kind's types already. */
    Optional<MediaType> typeFor(MediaType present) {
        List<MediaType> own = extensions.stream()
                .flatMap(extension -> MediaType.ofExtension(extension).stream())
                .toList();
        return runs() || this == ARCHIVE_ENTRY || own.contains(present)
                ? Optional.empty()
                : own.stream().findFirst();
    }
}
