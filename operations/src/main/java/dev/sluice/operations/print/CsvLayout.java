package dev.sluice.operations.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.csv.CsvFormat;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.StepContext;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** The rows as a CSV file would have them. */
record CsvLayout(boolean headed) implements Layout {
    @Override
    public void print(Resource input, RowReader rows, StepContext context) {
        Schema schema = rows.schema();
        Arguments attributes =
                Arguments.none().with(TextAttributes.HEADER_ROW_ID, Optional.of(needsHeader(schema, context) ? 1 : 0));
        try (RowWriter writer = new CsvFormat().write(new WholeLines(context.out()), schema, attributes)) {
            try {
                rows.forEach(writer::append);
            } finally {
                // What came before a bad record is printed too, and so is the header that later inputs rely on.
                writer.finish();
            }
        }
    }

    private boolean needsHeader(Schema schema, StepContext context) {
        if (!headed || !schema.named() || schema.size() == 0) {
            return false;
        }
        LastHeader last = context.runState(LastHeader.class, LastHeader::new);
        boolean differs = !last.names.equals(schema.names());
        last.names = schema.names();
        return differs;
    }

    /** Lets inputs with the same columns make one valid file. */
    private static final class LastHeader {
        private List<String> names = List.of();
    }

    /** Prints UTF-8 as each line of it becomes whole. */
    private static final class WholeLines extends OutputStream {
        private final PrintWriter out;
        private final ByteArrayOutputStream begun = new ByteArrayOutputStream();

        WholeLines(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void write(int oneByte) {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            int whole = length;
            while (whole > 0 && bytes[offset + whole - 1] != '\n') {
                whole--;
            }
            if (whole > 0) {
                begun.write(bytes, offset, whole);
                out.write(begun.toString(UTF_8));
                begun.reset();
            }
            begun.write(bytes, offset + whole, length - whole);
        }
    }
}
