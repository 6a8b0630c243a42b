package dev.sluice.operations.transfer.topic;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Takes a message's key from its value, so that both spell it in the same way. */
record MessageKeys(int column) {

    /** It reads only what Sluice has just written. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    /** {@code columns} are those of the values, in their order. */
    static MessageKeys of(String name, Schema columns, String source) {
        return new MessageKeys(ColumnMatch.of(columns.names())
                .indexOf(name)
                .orElseThrow(() -> new DataException(
                        source + " lacks the key-column. " + Spelling.unknown("column", name, columns.names()))));
    }

    /** Empty for a null. An object or an array is given as its JSON. */
    Optional<String> keyOf(String value) {
        try (JsonParser parser = JSON.createParser(value)) {
            parser.nextToken();
            for (int passed = 0; passed < column; passed++) {
                parser.nextValue();
                parser.skipChildren();
            }
            JsonToken token = parser.nextValue();
            if (token.isScalarValue()) {
                return token == JsonToken.VALUE_NULL ? Optional.empty() : Optional.of(parser.getText());
            }
            int start = (int) parser.currentTokenLocation().getCharOffset();
            parser.skipChildren();
            return Optional.of(
                    value.substring(start, (int) parser.currentTokenLocation().getCharOffset() + 1));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
