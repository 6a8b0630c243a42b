package dev.sluice.connections.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Makes names that a database takes without quotes.
 *
 * @param maxBytes the longest name, in UTF-8
 */
public record Naming(Folding folding, int maxBytes) {

    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}_]+");

    /** The case that a database gives to a name without quotes. */
    public enum Folding {
        LOWER,
        UPPER,
        NONE
    }

    /** {@code Order ID} is {@code order_id}. Letters of any script stay; a name that is too long ends in a hash. */
    public String sanitise(String name) {
        String words = SEPARATORS
                .splitAsStream(Normalizer.normalize(fold(name), Normalizer.Form.NFC))
                .filter(word -> !word.isEmpty())
                .collect(joining("_"));
        boolean startsWell = words.startsWith("_") || (!words.isEmpty() && Character.isLetter(words.codePointAt(0)));
        String clean = startsWell ? words : "_" + words;
        byte[] bytes = clean.getBytes(UTF_8);
        if (bytes.length <= maxBytes) {
            return clean;
        }
        CRC32 hash = new CRC32();
        hash.update(bytes);
        return endingIn(clean, fold("_" + HexFormat.of().toHexDigits((int) hash.getValue())));
    }

    /**
     * Each name sanitised, with those that would collide told apart by {@code _2}, {@code _3}. A name that needs no
     * change keeps it, so that matching by name never pairs a column with another's values.
     */
    public List<String> sanitiseAll(List<String> names) {
        List<String> result = new ArrayList<>(names.stream().map(this::sanitise).toList());
        List<Integer> byRight = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer index) -> !result.get(index).equals(names.get(index)))
                        .thenComparing(index -> !result.get(index).equalsIgnoreCase(names.get(index))))
                .toList();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Set<Integer> colliding = new TreeSet<>();
        for (int index : byRight) {
            if (!taken.add(result.get(index))) {
                colliding.add(index);
            }
        }
        Map<String, Integer> lastNumbers = new HashMap<>();
        for (int index : colliding) {
            String base = result.get(index);
            do {
                int number = lastNumbers.getOrDefault(base, 1) + 1;
                lastNumbers.put(base, number);
                result.set(index, endingIn(base, "_" + number));
            } while (!taken.add(result.get(index)));
        }
        return List.copyOf(result);
    }

    private String fold(String name) {
        return switch (folding) {
            case LOWER -> name.toLowerCase(Locale.ROOT);
            case UPPER -> name.toUpperCase(Locale.ROOT);
            case NONE -> name;
        };
    }

    /** As many whole characters of the name as leave room for the ending. */
    private String endingIn(String name, String ending) {
        CharBuffer characters = CharBuffer.wrap(name);
        int room = Math.min(maxBytes - ending.length(), 3 * name.length());
        UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(room), true);
        return name.substring(0, characters.position()) + ending;
    }
}
