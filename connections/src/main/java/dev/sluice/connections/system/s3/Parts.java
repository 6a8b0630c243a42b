package dev.sluice.connections.system.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.uri.Urls;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A draft as the store knows it: an upload that is not completed.
 *
 * @param label the upload that is its {@link Label}, unless that key would be too long
 * @param tags the ETag of each part
 * @param stamp empty in a draft that an earlier version of Sluice left in the journal
 */
record Parts(Multipart upload, Optional<Multipart> label, List<String> tags, Optional<Stamp> stamp) {
    private static final int FIRST_TAG = 4;

    /** No encoded field holds it. */
    private static final String BEFORE_STAMP = "#";

    /** From the {@link Draft#id} that {@link #encode} gave. */
    static Parts decode(String text) {
        String[] fieldsAndStamp = text.split(BEFORE_STAMP, 2);
        List<String> fields = Arrays.stream(fieldsAndStamp[0].split(" ", -1))
                .map(field -> java.net.URLDecoder.decode(field, UTF_8))
                .toList();
        Optional<Multipart> label = Optional.of(new Multipart(fields.get(2), fields.get(3)))
                .filter(found -> !found.id().isEmpty());
        return new Parts(
                new Multipart(fields.get(0), fields.get(1)),
                label,
                fields.subList(FIRST_TAG, fields.size()),
                Arrays.stream(fieldsAndStamp).skip(1).map(Stamp::parse).findFirst());
    }

    String encode() {
        Multipart beside = label.orElse(new Multipart("", ""));
        String fields = Stream.concat(Stream.of(upload.key(), upload.id(), beside.key(), beside.id()), tags.stream())
                .map(Urls::encode)
                .collect(joining(" "));
        return fields + stamp.map(known -> BEFORE_STAMP + known).orElse("");
    }
}
