package dev.sluice.connections.format.csv;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.text.Numeral;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.HeaderDoubts;
import dev.sluice.connections.format.TextAttributes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file is laid out: as its attributes say, and else as its start shows.
 *
 * @param firstLine the line of the header, or from which rows start if there is none
 * @param spaced whether a space after the delimiter belongs to it
 */
record Layout(Syntax syntax, long firstLine, boolean spaced) {
    /** Excel's way to name the delimiter. */
    private static final Pattern SEP_LINE = Pattern.compile("(?i)sep=([^\"\\r\\n])\\1*+ *+(?:[\\r\\n]|\\z)");

    private static final int LINES_COMPARED = 50;

    /** Moves the window to the first line. */
    static Layout detect(CharWindow window, Format.Source source, char usualDelimiter) {
        Arguments attributes = source.attributes();
        CharWindow.Sample sample = window.sample();
        Optional<Character> delimiter = attributes.get(CsvAttributes.DELIMITER);
        Optional<Integer> headerLine = attributes.get(TextAttributes.HEADER_ROW_ID);
        Matcher sep = SEP_LINE.matcher(sample.text());
        if (sep.lookingAt()) {
            delimiter = Optional.of(delimiter.orElse(sep.group(1).charAt(0)));
            window.skipToLine(2);
        }
        window.skipToLine(headerLine.orElse(1));
        if (window.line() > 1) {
            sample = window.sample();
        }
        Trial best = delimiter.isPresent()
                ? trial(sample, delimiter.get(), attributes)
                : bestTrial(sample, attributes, usualDelimiter);
        if (headerLine.isEmpty()) {
            HeaderDoubts.check(best.lines(), source.name(), Place.Unit.LINE, attributes);
            window.skipToLine(best.headerLine().orElse(1));
        }
        return new Layout(best.syntax(), window.line(), delimiter.isEmpty() && best.isSpaced());
    }

    private static Trial bestTrial(CharWindow.Sample sample, Arguments attributes, char usualDelimiter) {
        String reserved = Stream.of(CsvAttributes.QUOTE, CsvAttributes.ESCAPE, CsvAttributes.COMMENT)
                .flatMap(argument -> attributes.get(argument).stream())
                .map(String::valueOf)
                .collect(joining());
        // Of trials with equal merit, the first wins.
        Optional<Trial> best = Syntax.USUAL_DELIMITERS
                .chars()
                .filter(delimiter -> sample.text().indexOf(delimiter) >= 0 && reserved.indexOf(delimiter) < 0)
                .mapToObj(delimiter -> trial(sample, (char) delimiter, attributes))
                .filter(Trial::isTable)
                .reduce((one, other) -> Trial.BY_MERIT.compare(one, other) >= 0 ? one : other);
        boolean namesOneColumn = best.map(Trial::hasTitle).orElse(true);
        if (reserved.indexOf(';') < 0 && isColumnOfDecimalCommas(sample, attributes, namesOneColumn)) {
            return trial(sample, ';', attributes);
        }
        return best.orElseGet(() -> trial(sample, usualDelimiter, attributes));
    }

    private static Trial trial(CharWindow.Sample sample, char delimiter, Arguments attributes) {
        boolean findHeader = attributes.get(TextAttributes.HEADER_ROW_ID).isEmpty();
        return new Trial(sample, Syntax.of(delimiter, attributes), findHeader);
    }

    /** A spreadsheet that parts fields with semicolons writes none in a file of one column, nor quotes its commas. */
    private static boolean isColumnOfDecimalCommas(
            CharWindow.Sample sample, Arguments attributes, boolean namesOneColumn) {
        boolean told = attributes.get(TextAttributes.DECIMAL_SEPARATOR).equals(Optional.of(','));
        boolean hasHeader = TextAttributes.hasHeader(attributes);
        if (hasHeader ? !namesOneColumn : !told) {
            return false;
        }
        List<String> values = sample.text()
                .lines()
                .filter(line -> !line.isBlank())
                .skip(hasHeader ? 1 : 0)
                .limit(LINES_COMPARED)
                .toList();
        long withComma = values.stream().filter(value -> value.contains(",")).count();
        return (told || 2 * withComma > values.size())
                && values.stream()
                        .allMatch(value ->
                                !value.contains("\t") && Numeral.parse(value).isPresent());
    }
}
