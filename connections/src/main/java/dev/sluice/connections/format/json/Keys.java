package dev.sluice.connections.format.json;

import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.typed.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of a file's records, in the order of their first appearance. All passes over the file share them. */
final class Keys {
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Limits limits;
    private long characters;

    Keys(Limits limits) {
        this.limits = limits;
    }

    /** The record with each of its values at its key's position. */
    Entry.Cells place(Records.Keyed record) {
        List<@Nullable Object> cells = new ArrayList<>(record.values().size());
        record.values().forEach((key, value) -> {
            int position = positionOf(key, record.place());
            while (cells.size() <= position) {
                cells.add(null);
            }
            cells.set(position, value);
        });
        return new Entry.Cells(record.place().number(), cells);
    }

    List<String> names() {
        return HeaderNames.of(List.copyOf(positions.keySet()));
    }

    private int positionOf(String key, Place place) {
        Integer known = positions.get(key);
        if (known != null) {
            return known;
        }
        if (positions.size() == limits.columns()) {
            throw limits.tooWide(place);
        }
        // Together the keys are the file's header, which is bounded as any record is.
        characters += key.length();
        if (characters > limits.recordSize()) {
            throw limits.tooLarge(place);
        }
        positions.put(key, positions.size());
        return positions.size() - 1;
    }
}
