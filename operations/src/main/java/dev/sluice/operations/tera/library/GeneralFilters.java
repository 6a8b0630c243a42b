package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The filters that take maps, or values of several kinds. */
final class GeneralFilters {
    private GeneralFilters() {}

    static void addTo(Map<String, Filter> filters) {
        filters.put("length", GeneralFilters::length);
        filters.put("reverse", GeneralFilters::reverse);
        filters.put("get", GeneralFilters::get);
        filters.put("json_encode", GeneralFilters::json);
        filters.put("as_str", (value, call) -> Bounds.text(out -> ValueWriter.text(value, out)));
    }

    private static Value length(Value value, Call call) {
        if (value instanceof Sequence sequence) {
            return Value.of(sequence.size());
        } else if (value instanceof MapValue map) {
            return Value.of(map.size());
        } else if (value instanceof Value.Text text) {
            return Value.of(text.value().codePointCount(0, text.value().length()));
        }
        throw call.needs("a text, a list or a map", value);
    }

    private static Value reverse(Value value, Call call) {
        if (value instanceof Sequence sequence) {
            List<Value> items = Bounds.load(sequence);
            Collections.reverse(items);
            return new ListValue(items);
        } else if (value instanceof Value.Text text) {
            return Value.of(new StringBuilder(text.value()).reverse().toString());
        }
        throw call.needs("a text or a list", value);
    }

    private static Value get(Value value, Call call) {
        if (!(value instanceof MapValue map)) {
            throw call.needs("a map", value);
        }
        String key = call.text("key");
        return Optional.ofNullable(map.get(key))
                .or(() -> call.find("default"))
                .orElseThrow(() -> call.refusal("found no key \"" + key + "\". Give it a default."));
    }

    private static Value json(Value value, Call call) {
        if (call.flag("pretty")) {
            return Bounds.text(out -> ValueWriter.prettyJson(value, out));
        }
        return Bounds.text(out -> ValueWriter.json(value, out));
    }
}
