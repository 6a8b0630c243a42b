package dev.sluice.operations.cursor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.uri.DataUri;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the key of a row, and the digest that tells it from the others with that key. */
final class RowIdentity {
    private final int[] keyColumns;
    private final int[] digestColumns;
    private final MessageDigest sha256;

    /** A row is known by its key and its primary key, or by all of its values where the table has no primary key. */
    RowIdentity(Schema schema, List<String> cursorColumns, DataUri table) {
        this.keyColumns = indexes(cursorColumns, schema, table);
        this.digestColumns = schema.primaryKey().isEmpty()
                ? IntStream.range(0, schema.size()).toArray()
                : IntStream.concat(
                                Arrays.stream(keyColumns), Arrays.stream(indexes(schema.primaryKey(), schema, table)))
                        .toArray();
        try {
            this.sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
        }
    }

    List<Object> key(RowBatch batch, int row) {
        List<Object> key = new ArrayList<>(keyColumns.length);
        for (int column : keyColumns) {
            Object value = batch.get(row, column);
            if (value == null) {
                throw batch.refuse(
                        row, column, "a cursor column is null. Give it a value, or choose other cursor-columns.");
            }
            key.add(value);
        }
        return key;
    }

    static List<String> spelling(List<Object> key) {
        return key.stream().map(Values::text).toList();
    }

    /** Nulls add nothing, so that a column added to the table does not make its rows look new. */
    RowDigests.Digest digest(RowBatch batch, int row) {
        for (int i = 0; i < digestColumns.length; i++) {
            Object value = batch.get(row, digestColumns[i]);
            if (value != null) {
                byte[] text = Values.text(value).getBytes(UTF_8);
                sha256.update(ByteBuffer.allocate(2 * Integer.BYTES)
                        .putInt(i)
                        .putInt(text.length)
                        .array());
                sha256.update(text);
            }
        }
        ByteBuffer digest = ByteBuffer.wrap(sha256.digest());
        return new RowDigests.Digest(digest.getLong(), digest.getLong());
    }

    private static int[] indexes(List<String> names, Schema schema, DataUri table) {
        return names.stream()
                .mapToInt(name -> index(name, schema.names(), table))
                .toArray();
    }

    private static int index(String name, List<String> names, DataUri table) {
        if (names.contains(name)) {
            return names.indexOf(name);
        }
        return IntStream.range(0, names.size())
                .filter(index -> names.get(index).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidException(table + ": " + Spelling.unknown("cursor column", name, names)));
    }
}
