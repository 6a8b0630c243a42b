package dev.sluice.connections.data;

import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one column to one type. {@link Converters} chooses it once, outside the row loop. A value
 * that would not arrive exactly is a {@link BadValueException}. Nulls are the caller's to pass on.
 *
 * <p>Text that is empty or all spaces gives null for a type that has no empty value, such as a number or a date.
 */
public interface Converter {

    /** The value as the target type's Java class. */
    @Nullable
    Object convert(Object value);

    /** The converted value in the notation of {@link Values#text}. Text that is already so is checked, not rebuilt. */
    default @Nullable String toText(Object value) {
        Object converted = convert(value);
        return converted == null ? null : Values.text(converted);
    }
}
