package dev.sluice.connections.data;

/**
 * Converts the values of one column to one type. {@link Converters} chooses it once, outside the row loop. A value
 * that would not arrive exactly is a {@link BadValueException}. Nulls are the caller's to pass on.
 */
public interface Converter {

    /** The value as the target type's Java class. */
    Object convert(Object value);

    /** The converted value in the notation of {@link Values#text}. Text that is already so is checked, not rebuilt. */
    default String toText(Object value) {
        return Values.text(convert(value));
    }
}
