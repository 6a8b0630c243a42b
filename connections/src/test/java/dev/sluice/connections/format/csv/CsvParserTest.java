package dev.sluice.connections.format.csv;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.format.Limits;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CsvParserTest {
    private static final String CHARACTERS = "aab  ,,,;\"\"\"\\#\t\n\n\ré";

    /** No field lies within a window of one character, so all of them are read the long way. */
    @Test
    void aFieldIsTheSameWhetherOrNotItIsTakenFromTheWindowAtOnce() {
        Random random = new Random(3);
        for (int round = 0; round < 20_000; round++) {
            Syntax syntax = new Syntax(
                    ",;\t ".charAt(random.nextInt(4)),
                    random.nextInt(8) == 0 ? Syntax.NONE : '"',
                    random.nextBoolean() ? Syntax.NONE : '\\',
                    random.nextBoolean() ? Syntax.NONE : '#');
            String text = random.ints(random.nextInt(24), 0, CHARACTERS.length())
                    .mapToObj(index -> CHARACTERS.substring(index, index + 1))
                    .collect(joining());

            assertThat(records(text, syntax, 64)).as("%s in %s", text, syntax).isEqualTo(records(text, syntax, 1));
        }
    }

    private static List<Object> records(String text, Syntax syntax, int window) {
        CsvParser parser =
                new CsvParser(new CharWindow(new StringReader(text), "a.csv", window), syntax, Limits.DEFAULT);
        List<Object> records = new ArrayList<>();
        try {
            while (parser.next()) {
                List<Boolean> quoted = IntStream.range(0, parser.size())
                        .mapToObj(parser::isQuoted)
                        .toList();
                records.add(
                        List.of(parser.line(), parser.length(), parser.fields(), quoted, parser.hasTextAfterQuote()));
            }
        } catch (BadRecordException fault) {
            records.add(String.valueOf(fault.getMessage()));
        }
        return records;
    }
}
