package dev.sluice.operations.print;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** RFC 4180, with a null as an empty field and empty text in quotes. */
record CsvLayout(boolean headed) implements Layout {
    @Override
    public void print(Resource input, RowReader rows, StepContext context) {
        Schema schema = rows.schema();
        if (headed && schema.named() && schema.size() > 0) {
            LastHeader last = context.runState(LastHeader.class, LastHeader::new);
            if (!last.names.equals(schema.names())) {
                last.names = schema.names();
                context.out().write(lines(csv -> csv.writeRecord(schema.names())));
            }
        }
        rows.forEach(batch -> context.out().write(lines(csv -> write(batch, csv))));
    }

    private static void write(RowBatch batch, CsvWriter csv) {
        for (int row = 0; row < batch.size(); row++) {
            csv.writeRecord(Cells.of(batch, row));
        }
    }

    private static String lines(Consumer<CsvWriter> records) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .build(text)) {
            records.accept(csv);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Lets inputs with the same columns make one valid file. */
    private static final class LastHeader {
        private List<String> names = List.of();
    }
}
