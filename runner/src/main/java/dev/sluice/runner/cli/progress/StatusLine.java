package dev.sluice.runner.cli.progress;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The last line of a terminal, which can be rewritten, and is erased before anything else is written there. */
public final class StatusLine {
    private static final String ERASE = "\r\033[K";

    /** A line that wrapped could not be erased, so the terminal is told to cut it at its edge. */
    private static final String NO_WRAP = "\033[?7l";

    private static final String WRAP = "\033[?7h";

    private final PrintWriter terminal;
    private final List<Neighbour> neighbours = new ArrayList<>();
    private boolean shown;

    public StatusLine(PrintWriter terminal) {
        this.terminal = terminal;
    }

    /** What to write through in place of a stream that leads to the same terminal. */
    public synchronized PrintWriter sharedWith(PrintWriter stream) {
        Neighbour neighbour = new Neighbour(stream);
        neighbours.add(neighbour);
        return new PrintWriter(neighbour) {
            @Override
            public boolean checkError() {
                return stream.checkError();
            }
        };
    }

    /** Does nothing while a line of other output, such as a question, is unfinished. */
    synchronized void show(String text) {
        if (neighbours.stream().anyMatch(neighbour -> neighbour.withinLine)) {
            return;
        }
        neighbours.forEach(Neighbour::flush);
        terminal.write(ERASE + NO_WRAP + text + WRAP);
        terminal.flush();
        shown = true;
    }

    synchronized void erase() {
        if (shown) {
            terminal.write(ERASE);
            terminal.flush();
            shown = false;
        }
    }

    private final class Neighbour extends Writer {
        private final PrintWriter stream;
        private boolean withinLine;

        Neighbour(PrintWriter stream) {
            this.stream = stream;
        }

        @Override
        public void write(char[] text, int offset, int length) {
            if (length == 0) {
                return;
            }
            synchronized (StatusLine.this) {
                erase();
                stream.write(text, offset, length);
                withinLine = text[offset + length - 1] != '\n';
            }
        }

        @Override
        public void flush() {
            stream.flush();
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
