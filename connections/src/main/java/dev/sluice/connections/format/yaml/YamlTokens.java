package dev.sluice.connections.format.yaml;

import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.json.Tokens;
import dev.sluice.connections.format.yaml.Anchors.Piece;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/** YAML as the JSON that it stands for: aliases are expanded, and a {@code <<} key merges maps. */
final class YamlTokens implements Tokens {
    private static final String MERGE = "<<";

    private final Events events;
    private final Anchors anchors;
    private final Format.Source source;
    private final Deque<Piece> ready = new ArrayDeque<>();
    private final Deque<Level> levels = new ArrayDeque<>();
    private Piece last = new Piece(Token.END, "");

    /** A map or a list that is open. */
    private static final class Level {
        final boolean map;
        final Set<String> keys = new HashSet<>();
        final List<List<Piece>> merged = new ArrayList<>();
        boolean atKey;

        Level(boolean map) {
            this.map = map;
            this.atKey = map;
        }
    }

    private YamlTokens(Reader text, Format.Source source) {
        this.events = new Events(text, source);
        this.anchors = new Anchors(events, source);
        this.source = source;
    }

    static Tokens of(Reader text, Format.Source source) {
        return new YamlTokens(text, source);
    }

    @Override
    public Token next() {
        while (ready.isEmpty()) {
            Event event = events.next();
            if (event == null) {
                return Token.END;
            }
            take(event);
        }
        last = ready.remove();
        return last.token();
    }

    @Override
    public String text() {
        return last.text();
    }

    @Override
    public long line() {
        return events.place().number();
    }

    @Override
    public void close() {
        events.close();
    }

    private void take(Event event) {
        if (event instanceof AliasEvent alias) {
            List<Piece> value = anchors.valueOf(alias.getAlias().getValue());
            // Whether a text is a key depends on where it now stands.
            value.forEach(piece -> give(piece.token() == Token.KEY ? new Piece(Token.TEXT, piece.text()) : piece));
            return;
        }
        if (event instanceof NodeEvent node) {
            node.getAnchor().ifPresent(anchor -> anchors.start(anchor.getValue(), levels.size()));
        }
        switch (event.getEventId()) {
            case Scalar -> takeScalar((ScalarEvent) event);
            case MappingStart -> give(new Piece(Token.START_OBJECT, ""));
            case SequenceStart -> give(new Piece(Token.START_ARRAY, ""));
            case MappingEnd -> endMap(levels.element());
            case SequenceEnd -> give(new Piece(Token.END_ARRAY, ""));
            case DocumentEnd -> anchors.forget();
            default -> {}
        }
    }

    private void takeScalar(ScalarEvent scalar) {
        Level level = levels.peek();
        if (level == null
                || !level.atKey
                || !scalar.isPlain()
                || !scalar.getValue().equals(MERGE)) {
            give(new Piece(Events.sortOf(scalar), scalar.getValue()));
            return;
        }
        Event value = events.next();
        if (value != null && value.getEventId() == Event.ID.SequenceStart) {
            for (Event item = events.next();
                    item == null || item.getEventId() != Event.ID.SequenceEnd;
                    item = events.next()) {
                level.merged.add(mapToMerge(item));
            }
        } else {
            level.merged.add(mapToMerge(value));
        }
    }

    private List<Piece> mapToMerge(@Nullable Event event) {
        if (event instanceof AliasEvent alias) {
            List<Piece> value = anchors.valueOf(alias.getAlias().getValue());
            if (value.get(0).token() == Token.START_OBJECT) {
                return value;
            }
        }
        throw events.refusal("The key << takes an alias of a map, or a list of such aliases.");
    }

    /** A map's own keys win, and only at its end are they all known. */
    private void endMap(Level level) {
        for (List<Piece> map : level.merged) {
            int depth = 0;
            boolean wanted = false;
            for (Piece piece : map.subList(1, map.size() - 1)) {
                if (depth == 0 && piece.token() == Token.KEY) {
                    wanted = !level.keys.contains(piece.text());
                }
                if (wanted) {
                    give(piece);
                }
                depth += piece.token().opens() ? 1 : 0;
                depth -= piece.token().closes() ? 1 : 0;
            }
        }
        give(new Piece(Token.END_OBJECT, ""));
    }

    private void give(Piece value) {
        Piece piece = value;
        Level level = levels.peek();
        if (value.token().closes()) {
            levels.pop();
        } else if (level != null && level.map) {
            piece = level.atKey ? asKey(value, level) : value;
            level.atKey = !level.atKey;
        }
        if (value.token().opens()) {
            levels.push(new Level(value.token() == Token.START_OBJECT));
        }
        ready.add(piece);
        anchors.note(piece, levels.size());
    }

    private Piece asKey(Piece value, Level level) {
        if (value.token().opens()) {
            throw events.refusal("A key must be text. Put a value that starts with { or [ in quotes.");
        }
        level.keys.add(value.text());
        if (level.keys.size() > source.limits().recordSize() / Long.SIZE) {
            throw source.limits().tooLarge(events.place());
        }
        return new Piece(Token.KEY, value.text());
    }
}
