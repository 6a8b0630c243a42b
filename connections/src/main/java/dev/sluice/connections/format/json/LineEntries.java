package dev.sluice.connections.format.json;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.TextLines;
import dev.sluice.connections.format.typed.Entries;
import dev.sluice.connections.format.typed.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pass over JSON Lines. Each line is parsed by itself, so that a bad one spoils no other. */
final class LineEntries implements Entries {
    private final Format.Source source;
    private final Keys keys;
    private final JsonTokens.Parsers parsers;
    private final TextLines lines;
    private final Deque<Entry> ready = new ArrayDeque<>();

    LineEntries(Format.Source source, Keys keys) {
        this.source = source;
        this.keys = keys;
        this.parsers = new JsonTokens.Parsers(source.name(), source.limits());
        this.lines = new TextLines(source);
    }

    @Override
    public @Nullable Entry next() {
        while (ready.isEmpty()) {
            String line = lines.next();
            if (line == null) {
                return null;
            }
            if (!Blanks.isBlank(line)) {
                take(line);
            }
        }
        return ready.poll();
    }

    @Override
    public void close() {
        lines.close();
    }

    private void take(String line) {
        List<Records.Keyed> found;
        try {
            found = parse(line, lines.number(), source, parsers);
        } catch (BadRecordException malformed) {
            boolean opensDocument = Set.of("[", "{").contains(line.strip());
            ready.add(new Entry.Fault(
                    opensDocument ? notLines(malformed.place()) : malformed, Collections.singletonList(line)));
            return;
        }
        found.forEach(record -> ready.add(keys.place(record)));
    }

    private static BadRecordException notLines(Place place) {
        return new BadRecordException(
                place,
                "A value goes on over several lines, which in JSON Lines it may not. If the file is one JSON document, give it the extension or media-type json.");
    }

    static List<Records.Keyed> parse(String line, long number, Format.Source source, JsonTokens.Parsers parsers) {
        // Files that were joined end to end may each have brought a byte-order mark.
        String json = line.startsWith("\uFEFF") ? line.substring(1) : line;
        List<Records.Keyed> found = new ArrayList<>(1);
        try (Tokens tokens = parsers.of(json, number)) {
            Records records = new Records(tokens, source, true);
            for (Records.Found each = records.next(); each != null; each = records.next()) {
                if (each instanceof Records.Unfit unfit) {
                    throw unfit.error();
                }
                found.add((Records.Keyed) each);
            }
        }
        return found;
    }
}
