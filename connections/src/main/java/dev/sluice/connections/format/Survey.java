package dev.sluice.connections.format;

import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.DayOrder;
import dev.sluice.connections.data.text.DecimalMark;
import dev.sluice.connections.data.text.Evidence;
import dev.sluice.connections.data.text.Numeral;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a file shows of its decimal mark and of the order of day and month. It reads nothing until a value raises
 * the question; then the first rows, and the whole file only if those leave it open.
 */
public final class Survey {
    /** Malformed records are for the pass that loads the rows to report. */
    private static final ReadOptions QUIETLY = ReadOptions.DEFAULT.onMalformed(malformed -> {});

    private final Function<ReadOptions, RowReader> rows;
    private final boolean commaSeparated;
    private final List<ColumnEvidence> columns;
    private Extent extent = Extent.NOTHING;
    private boolean pointAssumed;

    private enum Extent {
        NOTHING,
        START,
        WHOLE
    }

    /**
     * @param rows opens a new pass over the file
     * @param commaSeparated whether commas part the fields, which makes a decimal comma unlikely
     */
    public Survey(int width, boolean commaSeparated, Function<ReadOptions, RowReader> rows) {
        this.rows = rows;
        this.commaSeparated = commaSeparated;
        this.columns = Stream.generate(ColumnEvidence::new).limit(width).toList();
    }

    public Evidence of(int column) {
        return columns.get(column);
    }

    /** The decimal mark of the first rows, or of more if they have been read. */
    public synchronized DecimalMark decimalMarkAtStart() {
        readUpTo(Extent.START);
        return markOfFile();
    }

    /** The decimal mark and the order of dates, where the user has named them or the whole file agrees on them. */
    public synchronized List<Format.Detail> describe(Notation told) {
        readUpTo(Extent.WHOLE);
        DecimalMark mark = markOfFile();
        DayOrder order = columns.stream().map(column -> column.order).reduce(DayOrder.UNKNOWN, DayOrder::and);
        List<Format.Detail> details = new ArrayList<>();
        told.decimalSeparator()
                .map(String::valueOf)
                .or(() -> Optional.ofNullable(
                        switch (mark) {
                            case POINT, POINT_WITH_GROUPS -> ".";
                            case COMMA -> ",";
                            case MIXED, UNKNOWN -> null;
                        }))
                .ifPresent(value -> details.add(new Format.Detail(TextAttributes.DECIMAL_SEPARATOR, value)));
        told.dateFormat()
                .or(() -> Optional.ofNullable(
                        switch (order) {
                            case DAY_FIRST -> "dd/MM/yyyy";
                            case MONTH_FIRST -> "MM/dd/yyyy";
                            case MIXED, UNKNOWN -> null;
                        }))
                .ifPresent(value -> details.add(new Format.Detail(TextAttributes.DATE_FORMAT, value)));
        return details;
    }

    private synchronized DecimalMark decideMark(ColumnEvidence column, char seen) {
        if (column.decidedMark != null) {
            return column.decidedMark;
        }
        readUpTo(Extent.START);
        DecimalMark mark = markOf(column);
        if (seen == '.' && column.assumesPoint) {
            // A clean file pays for no second pass. Should a decimal comma follow after all, it is refused.
            mark = DecimalMark.POINT;
            pointAssumed = true;
        } else if (mark == DecimalMark.UNKNOWN || (seen == ',' && column.mark == DecimalMark.UNKNOWN)) {
            readUpTo(Extent.WHOLE);
            mark = markOf(column);
        }
        if (mark == DecimalMark.COMMA && pointAssumed) {
            mark = DecimalMark.POINT;
        }

        column.decidedMark = mark;
        return mark;
    }

    /** A column's own values count most, and else those of the other columns of numbers. */
    private DecimalMark markOf(ColumnEvidence column) {
        DecimalMark ofFile = markOfFile();
        if (column.mark == DecimalMark.COMMA && commaSeparated && ofFile == DecimalMark.MIXED) {
            // Beside decimal points, a quoted "1,2" is as likely a list.
            return DecimalMark.MIXED;
        }
        return column.mark == DecimalMark.UNKNOWN ? ofFile : column.mark;
    }

    private DecimalMark markOfFile() {
        return columns.stream()
                .filter(column -> column.numbers > column.otherValues)
                .map(column -> column.mark)
                .reduce(DecimalMark.UNKNOWN, DecimalMark::and);
    }

    private synchronized DayOrder decideOrder(ColumnEvidence column) {
        if (column.decidedOrder == null) {
            readUpTo(Extent.START);
            if (column.order == DayOrder.UNKNOWN) {
                readUpTo(Extent.WHOLE);
            }
            column.decidedOrder = column.order;
        }
        return column.decidedOrder;
    }

    private void readUpTo(Extent wanted) {
        if (extent.compareTo(wanted) >= 0) {
            return;
        }
        try (RowReader reader = rows.apply(QUIETLY)) {
            RowBatch first = reader.next();
            if (first != null && extent == Extent.NOTHING) {
                tally(first);
                decideAssumptions();
            }
            if (wanted == Extent.WHOLE) {
                reader.forEach(this::tally);
            }
        }
        extent = wanted;
    }

    /** They go by the first rows alone, so that every pass makes the same ones, whichever column asks first. */
    private void decideAssumptions() {
        if (commaSeparated && columns.stream().anyMatch(column -> column.hasPoint)) {
            columns.forEach(column -> column.assumesPoint = markOf(column) == DecimalMark.UNKNOWN);
        }
    }

    private void tally(RowBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            for (int index = 0; index < columns.size(); index++) {
                if (batch.get(row, index) instanceof String text && !Blanks.isBlank(text)) {
                    columns.get(index).add(text);
                }
            }
        }
    }

    private final class ColumnEvidence implements Evidence {
        private DecimalMark mark = DecimalMark.UNKNOWN;
        private DayOrder order = DayOrder.UNKNOWN;
        private boolean hasPoint;
        private boolean assumesPoint;
        private long numbers;
        private long otherValues;
        private @Nullable DecimalMark decidedMark;
        private @Nullable DayOrder decidedOrder;

        @Override
        public DecimalMark decimalMark(char seen) {
            return decideMark(this, seen);
        }

        @Override
        public DayOrder dayOrder() {
            return decideOrder(this);
        }

        private void add(String text) {
            Optional<Numeral> numeral = Numeral.parse(text);
            if (numeral.isPresent()) {
                numbers++;
                hasPoint |= numeral.get().mark() == '.';
                mark = mark.and(numeral.get().shows());
            } else {
                otherValues++;
                order = order.and(DateReader.orderShownBy(text));
            }
        }
    }
}
