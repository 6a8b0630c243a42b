package dev.sluice.connections.system.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values as bytes, and back again exactly: a tag for the class, then the value, with small numbers kept short. */
public final class RowCodec {

    /** The longest that a tag and the numbers of one value get. */
    private static final int MOST_FIXED_BYTES = 32;

    private static final List<Tag> TAGS = List.of(Tag.values());

    private enum Tag {
        NULL,
        UTF8,
        /** Text with surrogates, of which UTF-8 would change one that stands alone. */
        UTF16,
        FALSE,
        TRUE,
        INTEGER,
        DECIMAL,
        FLOAT,
        DATE,
        TIME,
        TIMESTAMP,
        TIMESTAMP_TZ,
        BINARY
    }

    private ByteBuffer out = ByteBuffer.allocate(0);

    public int size() {
        return out.position();
    }

    /** What was written since the last call. */
    public byte[] drain() {
        byte[] bytes = Arrays.copyOf(out.array(), out.position());
        out = ByteBuffer.allocate(0);
        return bytes;
    }

    public void write(@Nullable Object[] row) {
        // The count gives a row of no columns a byte of its own.
        reserve(MOST_FIXED_BYTES);
        putNumber(row.length);
        for (Object value : row) {
            reserve(MOST_FIXED_BYTES);
            putValue(value);
        }
    }

    public static @Nullable Object[] read(ByteBuffer in) {
        @Nullable Object[] row = new Object[(int) number(in)];
        for (int column = 0; column < row.length; column++) {
            row[column] = value(in);
        }
        return row;
    }

    private void putValue(@Nullable Object value) {
        if (value == null) {
            put(Tag.NULL);
        } else if (value instanceof String text) {
            putText(text);
        } else if (value instanceof Long integer) {
            put(Tag.INTEGER).putNumber(integer);
        } else if (value instanceof BigDecimal decimal) {
            put(Tag.DECIMAL).putNumber(decimal.scale());
            putBytes(decimal.unscaledValue().toByteArray());
        } else if (value instanceof Boolean truth) {
            put(truth ? Tag.TRUE : Tag.FALSE);
        } else if (value instanceof Double real) {
            put(Tag.FLOAT).out.putDouble(real);
        } else if (value instanceof LocalDate date) {
            put(Tag.DATE).putNumber(date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            put(Tag.TIME).putNumber(time.toNanoOfDay());
        } else if (value instanceof LocalDateTime timestamp) {
            put(Tag.TIMESTAMP).putTimestamp(timestamp);
        } else if (value instanceof OffsetDateTime timestamp) {
            put(Tag.TIMESTAMP_TZ).putTimestamp(timestamp.toLocalDateTime());
            putNumber(timestamp.getOffset().getTotalSeconds());
        } else if (value instanceof byte[] bytes) {
            put(Tag.BINARY).putBytes(bytes);
        } else {
            throw new IllegalArgumentException(
                    "No column holds a " + value.getClass().getName());
        }
    }

    private static @Nullable Object value(ByteBuffer in) {
        return switch (TAGS.get(in.get())) {
            case NULL -> null;
            case UTF8 -> new String(bytes(in), UTF_8);
            case UTF16 -> ByteBuffer.wrap(bytes(in)).asCharBuffer().toString();
            case FALSE -> false;
            case TRUE -> true;
            case INTEGER -> number(in);
            case DECIMAL -> {
                int scale = (int) number(in);
                yield new BigDecimal(new BigInteger(bytes(in)), scale);
            }
            case FLOAT -> in.getDouble();
            case DATE -> LocalDate.ofEpochDay(number(in));
            case TIME -> LocalTime.ofNanoOfDay(number(in));
            case TIMESTAMP -> timestamp(in);
            case TIMESTAMP_TZ -> timestamp(in).atOffset(ZoneOffset.ofTotalSeconds((int) number(in)));
            case BINARY -> bytes(in);
        };
    }

    private void putText(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                byte[] units = new byte[2 * text.length()];
                ByteBuffer.wrap(units).asCharBuffer().put(text);
                put(Tag.UTF16).putBytes(units);
                return;
            }
        }
        put(Tag.UTF8).putBytes(text.getBytes(UTF_8));
    }

    private void putTimestamp(LocalDateTime timestamp) {
        putNumber(timestamp.toLocalDate().toEpochDay());
        putNumber(timestamp.toLocalTime().toNanoOfDay());
    }

    private static LocalDateTime timestamp(ByteBuffer in) {
        return LocalDate.ofEpochDay(number(in)).atTime(LocalTime.ofNanoOfDay(number(in)));
    }

    private void putBytes(byte[] bytes) {
        putNumber(bytes.length);
        reserve(bytes.length);
        out.put(bytes);
    }

    private static byte[] bytes(ByteBuffer in) {
        byte[] bytes = new byte[(int) number(in)];
        in.get(bytes);
        return bytes;
    }

    /** Seven bits to a byte, with the sign in the lowest bit. */
    private void putNumber(long number) {
        long rest = (number << 1) ^ (number >> 63);
        while ((rest >>> 7) != 0) {
            out.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        out.put((byte) rest);
    }

    private static long number(ByteBuffer in) {
        long bits = 0;
        int shift = 0;
        byte next;
        do {
            next = in.get();
            bits |= (next & 0x7FL) << shift;
            shift += 7;
        } while (next < 0);
        return (bits >>> 1) ^ -(bits & 1);
    }

    @SuppressWarnings("EnumOrdinal") // The bytes never outlive the process that wrote them.
    private RowCodec put(Tag tag) {
        out.put((byte) tag.ordinal());
        return this;
    }

    private void reserve(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(Math.max(2 * out.capacity(), out.position() + bytes))
                    .put(out.flip());
        }
    }
}
