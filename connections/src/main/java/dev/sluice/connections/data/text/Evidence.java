package dev.sluice.connections.data.text;

/**
 * What the rest of a file shows of one column's notation. An answer may cost a look at the file, so it is asked for
 * only when a value needs it. Once given, it does not change.
 */
public interface Evidence {

    /** For text that has no file around it. */
    Evidence NONE = new Evidence() {
        @Override
        public DecimalMark decimalMark(char seen) {
            return DecimalMark.UNKNOWN;
        }

        @Override
        public DayOrder dayOrder() {
            return DayOrder.UNKNOWN;
        }
    };

    /** {@code seen} is the point or the comma that raised the question. */
    DecimalMark decimalMark(char seen);

    DayOrder dayOrder();
}
