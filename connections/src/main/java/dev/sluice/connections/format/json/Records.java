package dev.sluice.connections.format.json;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.json.Tokens.Token;
import dev.sluice.connections.format.typed.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the records in documents: the items of an array, or else the document itself. */
final class Records {
    private static final String DOCUMENT_COLUMN = "json";
    private static final String VALUE_COLUMN = "value";
    private static final int KEYS_NAMED = 20;

    private final Walk walk;
    private final Limits limits;
    private final Optional<RecordsPath> path;
    private final boolean asDocument;

    /** Whether records are objects, or are other values. The first decides, unless the format does. */
    private @Nullable Boolean objects;

    private final boolean arraysHoldRecords;
    private boolean inArray;

    /** A record, or why it is none. */
    sealed interface Found {}

    record Keyed(Place place, Map<String, @Nullable Object> values) implements Found {}

    record Unfit(BadRecordException error, String json) implements Found {}

    /** With {@code oneLine}, the tokens are those of a line of JSON Lines, where a record must be an object. */
    Records(Tokens tokens, Format.Source source, boolean oneLine) {
        this.walk = new Walk(tokens, source.name(), source.limits());
        this.limits = source.limits();
        this.path = source.attributes().get(JsonAttributes.RECORDS_PATH);
        this.asDocument = source.attributes().get(JsonAttributes.STRUCTURE) == JsonAttributes.Structure.DOCUMENT;
        this.arraysHoldRecords = path.isPresent() || !(oneLine || asDocument);
        this.objects = (oneLine && path.isEmpty()) ? Boolean.TRUE : null;
    }

    /** Null at the end. */
    @Nullable
    Found next() {
        while (true) {
            if (inArray) {
                Token item = walk.next();
                if (item != Token.END_ARRAY) {
                    return read(item);
                }
                inArray = false;
            }
            walk.leave(0);
            Token first = walk.next();
            if (first == Token.END) {
                return null;
            }
            if (path.isPresent()) {
                first = follow(path.get(), first);
            }
            inArray = arraysHoldRecords && first == Token.START_ARRAY;
            if (!inArray && !(arraysHoldRecords && first == Token.NULL)) {
                return read(first);
            }
        }
    }

    private Found read(Token first) {
        Place place = walk.startRecord();
        if (asDocument) {
            return new Keyed(place, Map.of(DOCUMENT_COLUMN, new Literal.Nested(walk.json(first))));
        }
        if (first == Token.NULL && inArray) {
            return new Keyed(place, Map.of());
        }
        boolean isObject = first == Token.START_OBJECT;
        if (!isObject && !inArray && !(first == Token.START_ARRAY && Boolean.TRUE.equals(objects))) {
            return unfit(place, first, "This is a single value, and not an object or a list of records.");
        }
        if (objects == null) {
            objects = isObject;
        }
        if (objects != isObject) {
            return unfit(
                    place,
                    first,
                    objects ? "The record is not an object." : "The record is an object, and those before it are not.");
        }
        return isObject
                ? readObject(place)
                : new Keyed(place, Collections.singletonMap(VALUE_COLUMN, walk.cell(first)));
    }

    private Unfit unfit(Place place, Token first, String reason) {
        return new Unfit(
                new BadRecordException(place, reason + " Correct it, or set structure to document."), walk.json(first));
    }

    private Found readObject(Place place) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        List<String> repeated = new ArrayList<>();
        while (walk.next() == Token.KEY) {
            String key = walk.text();
            Object value = walk.cell(walk.next());
            if (!values.containsKey(key)) {
                values.put(key, value);
            } else if (!Objects.equals(value, values.get(key))) {
                repeated.add(member(key, value));
            }
            if (values.size() + repeated.size() > limits.columns()) {
                throw limits.tooWide(place);
            }
        }
        return repeated.isEmpty() ? new Keyed(place, values) : ambiguous(place, values, repeated);
    }

    private static Unfit ambiguous(Place place, Map<String, @Nullable Object> values, List<String> repeated) {
        StringJoiner json = new StringJoiner(",", "{", "}");
        values.forEach((key, value) -> json.add(member(key, value)));
        repeated.forEach(json::add);
        String reason = "A key is given twice with different values, the second time as "
                + Values.quoted(repeated.get(0).replace("\"", "")) + ". Keep one.";
        return new Unfit(new BadRecordException(place, reason), json.toString());
    }

    private static String member(String key, @Nullable Object cell) {
        StringBuilder json = new StringBuilder();
        Walk.quote(key, json);
        json.append(':');
        if (cell instanceof String text) {
            Walk.quote(text, json);
        } else {
            json.append(cell instanceof Literal literal ? literal.text() : cell);
        }
        return json.toString();
    }

    /** Gives the first token of the value at the end of the path. */
    private Token follow(RecordsPath wanted, Token top) {
        Token value = top;
        for (String step : wanted.steps()) {
            value = enter(wanted, value, step);
        }
        return value;
    }

    private Token enter(RecordsPath wanted, Token container, String step) {
        Place place = walk.here();
        List<String> others = new ArrayList<>();
        long position = 0;
        for (Token token = container.opens() ? walk.next() : Token.END_ARRAY; !token.closes(); token = walk.next()) {
            walk.startRecord();
            String key = token == Token.KEY ? walk.text() : Long.toString(position++);
            Token value = token == Token.KEY ? walk.next() : token;
            if (key.equals(step)) {
                return value;
            }
            walk.skip(value);
            if (token == Token.KEY && others.size() < KEYS_NAMED) {
                others.add(Values.quoted(key));
            }
        }
        throw new BadRecordException(
                place,
                "records-path is " + wanted + ", and there is no " + Values.quoted(step) + " here"
                        + (others.isEmpty() ? "" : ", where the keys are " + String.join(", ", others))
                        + ". Correct the path or the file.");
    }
}
