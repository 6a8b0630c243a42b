package dev.sluice.connections.system.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.uri.Urls;
import java.net.URLDecoder;
import java.util.Optional;

/**
 * Says that an upload is a draft of ours. A listing of uploads shows only their keys and ids, and aborting another's, or
 * one that a plan counts on, would lose data. So each has a second, empty upload beside it, whose key holds the draft's
 * hidden name and the first one's id. That is never completed, so it makes no object, version or event.
 */
record Label(String hiddenName, Multipart labelled) {
    private static final String SEPARATOR = "=";

    /** The label that an upload in the folder with this prefix is, if it is one. */
    static Optional<Label> read(String folder, String key) {
        String[] parts = key.substring(folder.length()).split(SEPARATOR, 3);
        if (parts.length < 3
                || key.indexOf('/', folder.length()) >= 0
                || !parts[1].matches("(?:[\\w.~-]|%\\p{XDigit}{2})++")) {
            return Optional.empty();
        }
        return Optional.of(new Label(parts[0], new Multipart(folder + parts[2], URLDecoder.decode(parts[1], UTF_8))));
    }

    String key() {
        int nameStart = labelled.key().lastIndexOf('/') + 1;
        return labelled.key().substring(0, nameStart)
                + String.join(
                        SEPARATOR,
                        hiddenName,
                        Urls.encode(labelled.id()),
                        labelled.key().substring(nameStart));
    }
}
