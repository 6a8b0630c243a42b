package dev.sluice.runner.alerts;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.connections.config.Spelling;
import java.util.List;

/** What a webhook is sent: text for a chat, and the same as fields for a program. */
record Post(String text, List<Item> alerts) {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    /** An alert, with its event as users spell it. */
    record Item(String event, String pipeline, long count, List<Alert.Detail> details) {}

    static Post of(List<Alert> alerts) {
        List<Item> items = alerts.stream()
                .map(alert -> new Item(Spelling.of(alert.event()), alert.pipeline(), alert.count(), alert.details()))
                .toList();
        return new Post(ChatText.of(alerts), items);
    }

    String toJson() {
        try {
            return MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException("A post is plain data", impossible);
        }
    }
}
