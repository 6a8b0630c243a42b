package dev.sluice.runner.control;

import dev.sluice.connections.config.Secrets;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.runner.store.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A report as {@code results.json} has it, with secrets hidden and of bounded size. A text, list or map for which there
 * is no more room is cut short, and then the whole has {@code "truncated": true}.
 */
final class ResultsJson {
    /** In characters, roughly. */
    private static final int ROOM = 32 << 10;

    private static final int LONGEST_TEXT = 8 << 10;
    private static final int SIZE_OF_A_VALUE = 8;

    private final Secrets secrets;
    private int room = ROOM;
    private boolean truncated;

    private ResultsJson(Secrets secrets) {
        this.secrets = secrets;
    }

    static String of(Report report, Secrets secrets) {
        ResultsJson json = new ResultsJson(secrets);
        Map<String, Value> entries = json.fit(report.toValue().entries());
        if (json.truncated) {
            entries.put("truncated", Value.of(true));
        }
        return MapValue.of(entries).toJson();
    }

    private Value fit(Value value) {
        room -= SIZE_OF_A_VALUE;
        if (value instanceof MapValue map) {
            return MapValue.of(fit(map.entries()));
        }
        if (value instanceof ListValue list) {
            return new ListValue(fit(list.items()));
        }
        if (value instanceof Sequence rows) {
            truncated = true;
            return MapValue.of(Map.of("rows", Value.of(rows.size())));
        }
        return value instanceof Value.Text ? Value.of(fit(value.text())) : value;
    }

    private Map<String, Value> fit(Map<String, Value> entries) {
        Map<String, Value> kept = new LinkedHashMap<>();
        for (Map.Entry<String, Value> entry : entries.entrySet()) {
            if (isFull()) {
                break;
            }
            kept.put(fit(entry.getKey()), fit(entry.getValue()));
        }
        return kept;
    }

    private List<Value> fit(List<Value> items) {
        List<Value> kept = new ArrayList<>();
        for (Value item : items) {
            if (isFull()) {
                break;
            }
            kept.add(fit(item));
        }
        return kept;
    }

    /** Secrets are hidden first, since half of one would not be found. */
    private String fit(String text) {
        String shown = secrets.hide(text);
        if (shown.length() > LONGEST_TEXT) {
            truncated = true;
            boolean splitsPair = Character.isLowSurrogate(shown.charAt(LONGEST_TEXT));
            shown = shown.substring(0, splitsPair ? LONGEST_TEXT - 1 : LONGEST_TEXT) + "…";
        }
        room -= shown.length();
        return shown;
    }

    private boolean isFull() {
        truncated |= room <= 0;
        return room <= 0;
    }
}
