package dev.sluice.bench;

import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.loader.StringLoader;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** For each line, reads the orders into memory and renders them to the file that the line names. */
public final class PebblePeer {
    private static final CSVFormat WITH_HEADER =
            CSVFormat.DEFAULT.builder().setHeader().get();

    private PebblePeer() {}

    public static void main(String[] arguments) throws Exception {
        PebbleEngine engine =
                new PebbleEngine.Builder().loader(new StringLoader()).build();
        PebbleTemplate template = engine.getTemplate(Files.readString(Path.of(arguments[0])));
        Path orders = Path.of(arguments[1]);
        Requests.serve(target -> {
            try (Writer page = Files.newBufferedWriter(Path.of(target))) {
                template.evaluate(page, Map.of("orders", read(orders)));
            }
            return "done";
        });
    }

    private static List<Map<String, Object>> read(Path file) throws IOException {
        try (CSVParser records = WITH_HEADER.parse(Files.newBufferedReader(file))) {
            return records.stream().map(PebblePeer::typed).toList();
        }
    }

    private static Map<String, Object> typed(CSVRecord order) {
        return Map.of(
                "id", Long.valueOf(order.get("id")),
                "customer", order.get("customer"),
                "city", order.get("city"),
                "amount", new BigDecimal(order.get("amount")),
                "quantity", Long.valueOf(order.get("quantity")),
                "ordered_on", LocalDate.parse(order.get("ordered_on")),
                "paid", Boolean.valueOf(order.get("paid")),
                "note", order.get("note"));
    }
}
