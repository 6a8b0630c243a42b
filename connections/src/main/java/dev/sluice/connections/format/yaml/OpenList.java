package dev.sluice.connections.format.yaml;

import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** A file that ends in a list with a dash before each item, so that more items can follow its last byte. */
final class OpenList {
    private OpenList() {}

    /**
     * The spaces before each dash. It refuses any other file.
     *
     * @param ended whether the file's last line has its line end
     */
    static String indentOf(Format.Source file, boolean ended) {
        Event root = null;
        boolean atRoot = false;
        boolean closed = false;
        boolean inBlockText = false;
        int indent = 0;
        try (Events events = new Events(TextInput.open(file), file)) {
            for (Event event = events.next(); event != null; event = events.next()) {
                if (atRoot) {
                    root = event;
                    // The event starts at the list's anchor or tag, and ends at its first dash.
                    indent = event.getEndMark().map(Mark::getColumn).orElse(0);
                }
                atRoot = event.getEventId() == Event.ID.DocumentStart;
                if (event instanceof DocumentEndEvent end) {
                    closed = end.isExplicit();
                } else if (event instanceof NodeEvent) {
                    inBlockText = event instanceof ScalarEvent text && (text.isLiteral() || text.isFolded());
                }
            }
        }
        if (!(root instanceof SequenceStartEvent list) || list.isFlow() || closed) {
            throw Format.cannotAdd(file, "it does not end in a list with a dash before each record");
        } else if (inBlockText && !ended) {
            throw Format.cannotAdd(file, "the text at its end has no line end, and would gain one");
        }
        return " ".repeat(indent);
    }

    /** In a file of no records, a {@code #} can only start a comment. */
    static boolean hasComment(Format.Source file) {
        try (Reader text = new BufferedReader(TextInput.open(file))) {
            int next = text.read();
            while (next >= 0 && next != '#') {
                next = text.read();
            }
            return next >= 0;
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
    }
}
