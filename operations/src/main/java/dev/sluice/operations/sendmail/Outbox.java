package dev.sluice.operations.sendmail;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.smtp.Courier;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.records.RecordVariables;
import dev.sluice.operations.spi.StepContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checked mails of one input's records, and how many have gone. They are spooled, since the input may change. */
final class Outbox {
    private static final int PLACE = Field.values().length;
    private static final Schema SCHEMA =
            Schema.of(Stream.concat(Arrays.stream(Field.values()).map(Spelling::of), Stream.of("place"))
                    .map(name -> new Column(name, ColumnType.TEXT))
                    .toList());

    /** A body may be large. */
    private static final ReadOptions FEW_AT_A_TIME = ReadOptions.DEFAULT.inBatchesOf(32);

    private final Resource mails;
    private long sent;

    private Outbox(Resource mails) {
        this.mails = mails;
    }

    /** Throws a {@link DataException} for the first record that makes no mail. */
    static Outbox of(Resource input, Form form, StepContext context) {
        return new Outbox(context.newRows("outbox", SCHEMA, spool -> {
            try (RowReader rows = input.openRows(FEW_AT_A_TIME)) {
                Filler filler = new Filler(form, rows.schema(), context.variables(input));
                rows.forEach(batch -> {
                    for (int row = 0; row < batch.size(); row++) {
                        spool.add(filler.mailOf(batch, row));
                    }
                });
            }
        }));
    }

    long sent() {
        return sent;
    }

    void sendTheRest(Courier courier, LongConsumer progress) {
        long position = 0;
        try (RowReader rows = mails.openRows(FEW_AT_A_TIME)) {
            for (RowBatch batch = rows.next(); batch != null; batch = rows.next()) {
                for (int row = 0; row < batch.size(); row++) {
                    if (position++ == sent) {
                        send(batch.row(row), courier);
                        progress.accept(++sent);
                    }
                }
            }
        }
    }

    private void send(@Nullable Object[] mail, Courier courier) {
        try {
            courier.send(mailOf(mail));
        } catch (DataException refusal) {
            String earlier = sent == 0
                    ? ""
                    : " The records before this one had their mails (" + sent
                            + "): take them out before you try again.";
            throw new DataException(mail[PLACE] + ": " + refusal.getMessage() + earlier, refusal);
        }
    }

    @SuppressWarnings(
            "EnumOrdinal") // The spool's columns are the fields in their order, and last no longer than the run.
    private static Mail mailOf(@Nullable Object[] fields) {
        return Form.mailOf(field -> (String) requireNonNull(fields[field.ordinal()]), List.of());
    }

    /** Fills the form from the records of one header. */
    private static final class Filler {
        private final Form form;
        private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
        private final RecordVariables ofRecord;
        private final Variables others;

        Filler(Form form, Schema header, Variables ofInput) {
            this.form = form;
            this.ofRecord = new RecordVariables(header);
            ColumnMatch names = ColumnMatch.of(header.names());
            for (Field field : Field.values()) {
                field.columnIn(names).ifPresent(column -> columns.put(field, column));
            }
            // An attribute such as count reads the whole input, so each is asked for once.
            Map<String, Optional<String>> known = new HashMap<>();
            this.others = name -> known.computeIfAbsent(name, ofInput::find).or(() -> {
                throw new DataException("The variable \"" + name + "\" is none of the columns, which are: "
                        + String.join(", ", header.names()) + ".");
            });
        }

        Object[] mailOf(RowBatch batch, int row) {
            try {
                Object[] mail = Stream.concat(
                                Arrays.stream(Field.values()).map(field -> valueOf(field, batch, row)),
                                Stream.of(batch.place(row).toString()))
                        .toArray();
                Outbox.mailOf(mail);
                return mail;
            } catch (DataException unusable) {
                throw new BadRecordException(batch.place(row), unusable.getMessage());
            }
        }

        private String valueOf(Field field, RowBatch batch, int row) {
            Integer column = columns.get(field);
            Object value = column == null ? null : batch.get(row, column);
            String own = value == null ? "" : Values.text(value);
            return own.isBlank() ? form.fill(field, ofRecord.of(batch, row).or(others)) : own;
        }
    }
}
