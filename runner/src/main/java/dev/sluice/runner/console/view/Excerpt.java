package dev.sluice.runner.console.view;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import dev.sluice.connections.format.gzip.Gzipped;
import dev.sluice.connections.resource.Resource;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first line of a parked copy, and those around the bad one. Memory grows with neither the file nor a line. */
final class Excerpt {
    private static final int AROUND = 5;
    private static final int SHOWN_OF_A_LINE = 1000;

    /** More than is shown, since half of a secret would not be found. */
    private static final int KEPT_OF_A_LINE = 16_000;

    private final long bad;
    private final long last;
    private final Wording wording;
    private final List<Listing.Line> lines = new ArrayList<>();

    private Excerpt(long bad, Wording wording) {
        this.bad = bad;
        this.last = Math.max(bad, AROUND + 1) + AROUND;
        this.wording = wording;
    }

    /** The line or row of the resource that an error names; 0 if it names none. */
    static long placeIn(String error, String resource) {
        Matcher place = Pattern.compile(Pattern.quote(resource) + ", (?:line|row) (\\d{1,18})")
                .matcher(error);
        return place.find() ? Long.parseLong(place.group(1)) : 0;
    }

    /** With 0 for the bad line, the start of the copy. */
    static Listing of(Resource copy, long bad, Wording wording) {
        Excerpt excerpt = new Excerpt(bad, wording);
        try {
            excerpt.read(copy);
            return new Listing(
                    excerpt.lines, excerpt.lines.isEmpty() ? List.of(Listing.Remark.note("It is empty.")) : List.of());
        } catch (IOException | SluiceException failure) {
            String why = wording.text("No more can be shown. " + failure.getMessage());
            return new Listing(excerpt.lines, List.of(Listing.Remark.note(why)));
        }
    }

    private void read(Resource copy) throws IOException {
        if (!copy.isFile()) {
            readRows(copy);
            return;
        }
        Format.Source source = copy.isGzipped() ? Gzipped.expanded(copy.asSource()) : copy.asSource();
        TextInput text;
        try {
            text = TextInput.open(source);
        } catch (DataException notText) {
            readRows(copy);
            return;
        }
        try (text) {
            readLines(text);
        }
    }

    private void readLines(Reader text) throws IOException {
        char[] buffer = new char[8192];
        StringBuilder line = new StringBuilder();
        long number = 1;
        char previous = 0;
        try {
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; previous = buffer[i++]) {
                    char next = buffer[i];
                    if (next == '\r' || (next == '\n' && previous != '\r')) {
                        offer(number++, line);
                        line.setLength(0);
                    } else if (next != '\n' && isWanted(number) && line.length() < KEPT_OF_A_LINE) {
                        line.append(next);
                    }
                    if (number > last) {
                        return;
                    }
                }
            }
        } catch (UndecodableException fault) {
            offer(number, line.append('\uFFFD'));
            throw fault;
        }
        if (!line.isEmpty()) {
            offer(number, line);
        }
    }

    private void readRows(Resource copy) {
        try (RowReader rows = copy.openRows()) {
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    long number = batch.place(row).number();
                    if (number > last) {
                        return;
                    }
                    if (isWanted(number)) {
                        offer(number, cellsOf(batch, row));
                    }
                }
            }
        }
    }

    private static String cellsOf(RowBatch batch, int row) {
        return Arrays.stream(batch.row(row))
                .map(cell -> cell == null ? "" : Values.text(cell))
                .collect(joining(" | "));
    }

    private boolean isWanted(long number) {
        return number == 1 || number >= bad - AROUND;
    }

    private void offer(long number, CharSequence line) {
        if (isWanted(number)) {
            String text = wording.text(line.toString());
            String shown = text.length() > SHOWN_OF_A_LINE ? text.substring(0, SHOWN_OF_A_LINE) + "…" : text;
            lines.add(new Listing.Line(number, shown, number == bad, List.of()));
        }
    }
}
