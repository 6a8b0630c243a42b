package dev.sluice.connections.format.yaml;

import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.json.Tokens.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps the values that have an anchor, for their aliases. Together they may be as large as one record. */
final class Anchors {
    private static final int BYTES_FOR_PIECE = 16;

    private final Events events;
    private final Format.Source source;
    private final Map<String, List<Piece>> values = new HashMap<>();
    private final List<Recording> open = new ArrayList<>();
    private long kept;
    private long given;
    private long repeated;
    private long aliases;

    /** A token with its text. */
    record Piece(Token token, String text) {
        long weight() {
            return (long) BYTES_FOR_PIECE + text.length();
        }
    }

    private record Recording(String name, int depth, List<Piece> pieces) {}

    Anchors(Events events, Format.Source source) {
        this.events = events;
        this.source = source;
    }

    /** The value that starts with the next piece, within so many maps and lists, has this name. */
    void start(String name, int depth) {
        kept += BYTES_FOR_PIECE * 8 + name.length();
        open.add(new Recording(name, depth, new ArrayList<>()));
    }

    /** Notes a piece, after which so many maps and lists are open. */
    void note(Piece piece, int depth) {
        given += piece.weight();
        for (Recording recording : open) {
            recording.pieces().add(piece);
            kept += piece.weight();
        }
        if (kept > source.limits().recordSize()) {
            throw events.refusal("The values that aliases may repeat are larger than the limit of "
                    + source.limits().recordSize()
                    + " bytes. Raise limits.record-size in the configuration if that is right.");
        }
        if (!open.isEmpty() && open.get(open.size() - 1).depth() == depth) {
            Recording done = open.remove(open.size() - 1);
            values.put(done.name(), done.pieces());
        }
    }

    List<Piece> valueOf(String name) {
        List<Piece> pieces = values.get(name);
        if (pieces == null) {
            throw events.refusal(
                    "The alias *" + name + " has no complete value before it. Put text that starts with * in quotes.");
        }
        aliases++;
        source.limits()
                .checkExpansion(source.name(), Math.max(given - repeated, 0) + aliases * BYTES_FOR_PIECE, repeated);
        repeated += pieces.stream().mapToLong(Piece::weight).sum();
        return pieces;
    }

    /** An anchor holds only within its document. */
    void forget() {
        values.clear();
        kept = 0;
    }
}
