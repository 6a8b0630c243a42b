package dev.sluice.connections.format.parquet;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.DataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Changes what a Parquet file's footer says of its columns' types, where DuckDB has no type that holds their values.
 * The footer is a structure in Thrift's compact protocol, and must be known to be sound.
 */
final class Footer {
    private static final byte[] MAGIC = {'P', 'A', 'R', '1'};
    private static final int TRAILER = Integer.BYTES + MAGIC.length;
    private static final int SCHEMA = 2;

    private static final int PHYSICAL_TYPE = 1;
    private static final int TYPE_LENGTH = 2;
    private static final int LOGICAL_TYPE = 10;
    private static final Set<Integer> ANNOTATIONS = Set.of(6, 7, 8, LOGICAL_TYPE);
    private static final int FIXED_BYTES = 7;
    private static final int INT96_BYTES = 12;

    private static final int TRUE = 1;
    private static final int FALSE = 2;
    private static final int BYTE = 3;
    private static final int I16 = 4;
    private static final int I32 = 5;
    private static final int I64 = 6;
    private static final int DOUBLE = 7;
    private static final int BINARY = 8;
    private static final int LIST = 9;
    private static final int SET = 10;
    private static final int STRUCT = 12;
    private static final int LONG_LIST = 15;

    /** What a column is to be taken for. */
    enum Label {
        /** The integer or the bytes that are stored. */
        BARE,
        /** The twelve bytes of an INT96. */
        TWELVE_BYTES,
        NANOS_OF_DAY,
        NANOS_IN_UTC
    }

    private final ByteBuffer in;

    private Footer(ByteBuffer in) {
        this.in = in;
    }

    /** Gives the file a new footer, with these labels by the number of the schema's element, whose root is 0. */
    static void relabel(Path file, Map<Integer, Label> labels) throws IOException {
        if (labels.isEmpty()) {
            return;
        }
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek(bytes.length() - TRAILER);
            byte[] old = new byte[Integer.reverseBytes(bytes.readInt())];
            long start = bytes.length() - TRAILER - old.length;
            bytes.seek(start);
            bytes.readFully(old);
            byte[] changed = new Footer(ByteBuffer.wrap(old)).with(labels);
            bytes.setLength(start);
            bytes.write(changed);
            bytes.writeInt(Integer.reverseBytes(changed.length));
            bytes.write(MAGIC);
        }
    }

    private byte[] with(Map<Integer, Label> labels) {
        SortedMap<Integer, Field> metadata = struct();
        Footer schema = new Footer(requireNonNull(metadata.get(SCHEMA)).value());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int size = schema.listSize(schema.in.get());
        out.writeBytes(schema.since(0));
        for (int number = 0; number < size; number++) {
            SortedMap<Integer, Field> element = schema.struct();
            Label label = labels.get(number);
            if (label != null) {
                element.keySet().removeAll(ANNOTATIONS);
                element.putAll(fieldsOf(label));
            }
            out.writeBytes(spelt(element));
        }
        metadata.put(SCHEMA, new Field(LIST, ByteBuffer.wrap(out.toByteArray())));
        return spelt(metadata);
    }

    private record Field(int type, ByteBuffer value) {
        static Field of(int type, String hex) {
            return new Field(type, ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
        }

        static Field small(int number) {
            return new Field(I32, ByteBuffer.wrap(new byte[] {(byte) (number << 1)}));
        }
    }

    private static Map<Integer, Field> fieldsOf(Label label) {
        return switch (label) {
            case BARE -> Map.of();
            case TWELVE_BYTES -> Map.of(PHYSICAL_TYPE, Field.small(FIXED_BYTES), TYPE_LENGTH, Field.small(INT96_BYTES));
            // {TIME: {isAdjustedToUTC: false, unit: {NANOS: {}}}}
            case NANOS_OF_DAY -> Map.of(LOGICAL_TYPE, Field.of(STRUCT, "7c121c3c00000000"));
            // {TIMESTAMP: {isAdjustedToUTC: true, unit: {NANOS: {}}}}
            case NANOS_IN_UTC -> Map.of(LOGICAL_TYPE, Field.of(STRUCT, "8c111c3c00000000"));
        };
    }

    /** A field's number is written as the step from the one before, if that is small. */
    private static byte[] spelt(SortedMap<Integer, Field> struct) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int last = 0;
        for (Map.Entry<Integer, Field> field : struct.entrySet()) {
            int step = field.getKey() - last;
            if (step > 0 && step <= 0xf) {
                out.write(step << 4 | field.getValue().type());
            } else {
                out.write(field.getValue().type());
                writeVarint(field.getKey() << 1 ^ field.getKey() >> 31, out);
            }
            out.writeBytes(field.getValue().value().array());
            last = field.getKey();
        }
        out.write(0);
        return out.toByteArray();
    }

    private static void writeVarint(int number, ByteArrayOutputStream out) {
        int rest = number;
        for (; rest > 0x7f; rest >>>= 7) {
            out.write((rest & 0x7f) | 0x80);
        }
        out.write(rest);
    }

    private SortedMap<Integer, Field> struct() {
        SortedMap<Integer, Field> fields = new TreeMap<>();
        int id = 0;
        for (int header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
            id = header >> 4 == 0 ? signed(varint()) : id + (header >> 4);
            int type = header & 0xf;
            int start = in.position();
            // A boolean field has its value in its type.
            if (type != TRUE && type != FALSE) {
                skip(type);
            }
            fields.put(id, new Field(type, ByteBuffer.wrap(since(start))));
        }
        return fields;
    }

    private void skip(int type) {
        switch (type) {
            case TRUE, FALSE, BYTE -> in.get();
            case I16, I32, I64 -> varint();
            case DOUBLE -> in.getDouble();
            case BINARY -> {
                int length = (int) varint();
                in.position(in.position() + length);
            }
            case LIST, SET -> {
                byte header = in.get();
                for (int left = listSize(header); left > 0; left--) {
                    skip(header & 0xf);
                }
            }
            case STRUCT -> struct();
            default -> throw new DataException("A Parquet file's footer has a value of the unknown type " + type + ".");
        }
    }

    private int listSize(byte header) {
        int size = (header & 0xff) >> 4;
        return size == LONG_LIST ? (int) varint() : size;
    }

    private long varint() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    private static int signed(long zigzag) {
        return (int) (zigzag >>> 1 ^ -(zigzag & 1));
    }

    private byte[] since(int start) {
        byte[] bytes = new byte[in.position() - start];
        in.get(start, bytes);
        return bytes;
    }
}
