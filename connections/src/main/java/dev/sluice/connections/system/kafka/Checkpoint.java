package dev.sluice.connections.system.kafka;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a group has committed for one partition. All but the offset is kept as its metadata.
 *
 * @param topicId tells a topic that was made anew from its namesake; empty if another program committed
 * @param offset everything below it is settled
 * @param settledAhead from and to of what is settled beyond it, such as a message that was parked while those before it
 *     waited in a window
 */
record Checkpoint(String topicId, long offset, SortedMap<Long, Long> settledAhead) {

    /** Brokers take 4096 bytes of metadata by default. What is left out is read again. */
    static final int MOST_RANGES = 100;

    private static final Pattern RANGE = Pattern.compile("([0-9]{1,18})-([0-9]{1,18})");
    private static final String PREFIX = "sluice";

    static Checkpoint at(String topicId, long offset) {
        return new Checkpoint(topicId, offset, Collections.emptySortedMap());
    }

    static Checkpoint parse(long offset, String metadata) {
        List<String> words = List.of(metadata.split(" ", -1));
        if (words.size() < 2 || !words.get(0).equals(PREFIX)) {
            return at("", offset);
        }
        SortedMap<Long, Long> ranges = new TreeMap<>();
        words.stream()
                .skip(2)
                .map(RANGE::matcher)
                .filter(Matcher::matches)
                .forEach(range -> ranges.put(Long.parseLong(range.group(1)), Long.parseLong(range.group(2))));
        return new Checkpoint(words.get(1), offset, ranges);
    }

    boolean isOf(String id) {
        return topicId.isEmpty() || topicId.equals(id);
    }

    String metadata() {
        return settledAhead.entrySet().stream()
                .limit(MOST_RANGES)
                .map(range -> " " + range.getKey() + "-" + range.getValue())
                .collect(joining("", PREFIX + " " + topicId, ""));
    }
}
