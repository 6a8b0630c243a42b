package dev.sluice.runner.pipeline;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.analysis.StorePaths;
import dev.sluice.operations.spi.common.ExpressionTypes;
import dev.sluice.operations.tera.Expression;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Scope;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.TableValue;
import dev.sluice.operations.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a {@code for-each} goes through, and the names under which a round sees its item and its index. */
public record Loop(
        String in, Expression items, String as, String indexAs, Optional<String> split, Optional<String> column) {
    private static final ValueType<String> NAME = ValueTypes.verbatim("name", Loop::variableName);

    public static final Argument<String> IN = Argument.of(
                    "in",
                    ExpressionTypes.EXPRESSION,
                    "A list (its items), a map (its keys), a text with `split`, or a table (its rows, or a `column`).")
            .required();
    private static final Argument<String> AS =
            Argument.of("as", NAME, "The name of the item within a round.").defaultsTo("item");
    private static final Argument<String> INDEX_AS = Argument.of(
                    "index-as", NAME, "The name of the round's index, which starts at 0.")
            .defaultsTo("index");
    private static final Argument<Optional<String>> SPLIT = Argument.of(
                    "split",
                    ValueTypes.VERBATIM_TEXT,
                    "What separates the items of a text. Spaces around them are dropped.")
            .optional();
    private static final Argument<Optional<String>> COLUMN = Argument.of(
                    "column",
                    ValueTypes.VERBATIM_TEXT,
                    "The column whose distinct values are the items, in order of first appearance, without null.")
            .optional();

    public static final ArgumentSpec SPEC = ArgumentSpec.of(IN, AS, INDEX_AS, SPLIT, COLUMN);

    public static Loop of(Arguments given, Tera tera) {
        if (given.isGiven(SPLIT) && given.isGiven(COLUMN)) {
            given.reject(COLUMN, "\"split\" is for a text and \"column\" for a table. Keep one.");
        }
        if (given.get(SPLIT).filter(String::isEmpty).isPresent()) {
            given.reject(SPLIT, "The separator is empty. Write the text that stands between two items.");
        }
        if (given.get(AS).equals(given.get(INDEX_AS))) {
            given.reject(AS, "The item and its index have the same name. Change \"as\" or \"index-as\".");
        }
        Expression items = tera.expression("in", given.get(IN));
        return new Loop(given.get(IN), items, given.get(AS), given.get(INDEX_AS), given.get(SPLIT), given.get(COLUMN));
    }

    /** The item of each round. */
    public Sequence itemsIn(Scope store) {
        Value value = evaluate(store);
        if (split.isPresent() && !(value instanceof Sequence || value instanceof MapValue)) {
            Stream<String> parts = Pattern.compile(split.get(), Pattern.LITERAL).splitAsStream(value.text());
            return ListValue.ofTexts(
                    parts.map(String::strip).filter(part -> !part.isEmpty()).toList());
        }
        if (value instanceof Sequence sequence) {
            return column.isPresent() ? distinct(sequence, column.get()) : sequence;
        }
        if (value instanceof MapValue map) {
            return ListValue.ofTexts(map.names());
        }
        throw new DataException("for-each cannot go through " + in + ", which is " + value.description()
                + ". Name a list, a map or a table, or give \"split\" for a text.");
    }

    /** The names that a round adds to the store. */
    public Scope variables(Value item, int index) {
        return MapValue.of(Map.of(as, item, indexAs, Value.of(index)));
    }

    private Value evaluate(Scope store) {
        try {
            return items.evaluate(store);
        } catch (DataException failure) {
            throw StorePaths.notGiven(store, in).orElse(failure);
        }
    }

    private Sequence distinct(Sequence rows, String name) {
        if (rows instanceof TableValue table && !table.columns().contains(name)) {
            throw new DataException("In " + in + ": " + Spelling.unknown("column", name, table.columns()));
        }
        Map<Object, Value> seen = new LinkedHashMap<>();
        rows.forEach(row -> {
            Value cell = row instanceof MapValue map ? map.get(name) : null;
            if (cell == null) {
                throw new DataException("An item of " + in + " has no \"" + name + "\".");
            }
            if (!cell.equals(Value.NULL)) {
                seen.putIfAbsent(
                        cell instanceof Value.Decimal number ? number.value().stripTrailingZeros() : cell, cell);
            }
        });
        return new ListValue(List.copyOf(seen.values()));
    }

    private static String variableName(String text) {
        if (!text.matches("[A-Za-z_][A-Za-z0-9_]*")) {
            throw new InvalidException("\"" + text + "\" cannot be used in an expression. Use letters, digits and _.");
        }
        return text;
    }
}
