package dev.sluice.runner.flow;

import dev.sluice.runner.delivery.Delivery;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The windows that an earlier run left open. They fill again under their own ids, so that their receipts hold. */
final class RecoveredWindows {
    private final Map<String, Window> filling = new LinkedHashMap<>();
    private final Map<String, Integer> sizes = new HashMap<>();

    void expect(List<Delivery> leftOpen) {
        leftOpen.forEach(delivery -> delivery.earlierWindows().forEach(id -> sizes.merge(id, 1, Integer::sum)));
    }

    Window withId(String id, Duration now) {
        return filling.computeIfAbsent(id, key -> new Window(id, true, now));
    }

    /** Whether it has all that it had before. It is then the caller's to run. */
    boolean takeIfWhole(Window window) {
        boolean whole = window.items().size() == sizes.getOrDefault(window.id(), 0);
        if (whole) {
            filling.remove(window.id());
        }
        return whole;
    }

    List<Window> takeAll() {
        List<Window> windows = List.copyOf(filling.values());
        filling.clear();
        return windows;
    }
}
