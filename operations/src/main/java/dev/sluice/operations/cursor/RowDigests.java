package dev.sluice.operations.cursor;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;

/** A multiset of rows, at 16 bytes for each. Identical rows count as often as they were added. */
final class RowDigests {
    static final RowDigests NONE = new RowDigests(new long[0]);

    /** The two halves of each digest, in the digests' order. */
    private final long[] halves;

    /** 128 bits that stand for a row. */
    record Digest(long high, long low) implements Comparable<Digest> {
        @Override
        public int compareTo(Digest other) {
            return high == other.high ? Long.compare(low, other.low) : Long.compare(high, other.high);
        }
    }

    private RowDigests(long[] halves) {
        this.halves = halves;
    }

    static RowDigests decode(String text) {
        LongBuffer stored = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asLongBuffer();
        long[] halves = new long[stored.remaining()];
        stored.get(halves);
        return new RowDigests(halves);
    }

    String encode() {
        ByteBuffer bytes = ByteBuffer.allocate(halves.length * Long.BYTES);
        bytes.asLongBuffer().put(halves);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    int size() {
        return halves.length / 2;
    }

    RowDigests plus(List<Digest> more) {
        LongBuffer merged = LongBuffer.allocate(halves.length + 2 * more.size());
        int copied = 0;
        for (Digest digest : more.stream().sorted().toList()) {
            int before = firstNotBelow(digest);
            merged.put(halves, 2 * copied, 2 * (before - copied))
                    .put(digest.high())
                    .put(digest.low());
            copied = before;
        }
        merged.put(halves, 2 * copied, halves.length - 2 * copied);
        return new RowDigests(merged.array());
    }

    RowDigests plus(RowDigests more) {
        return plus(IntStream.range(0, more.size()).mapToObj(more::get).toList());
    }

    Checklist checklist() {
        return new Checklist();
    }

    private Digest get(int index) {
        return new Digest(halves[2 * index], halves[2 * index + 1]);
    }

    private int firstNotBelow(Digest digest) {
        int from = 0;
        int to = size();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (get(middle).compareTo(digest) < 0) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    /** Ticks rows off during one pass, each as often as it is in the set. */
    final class Checklist {
        /** For the first of some equal digests, how many of them are ticked. */
        private final int[] ticks = new int[size()];

        private int left = size();

        /** False if the row is not in the set, or has been ticked as often as it is there. */
        boolean tick(Digest digest) {
            int first = firstNotBelow(digest);
            int next = first < size() ? first + ticks[first] : first;
            if (next == size() || !get(next).equals(digest)) {
                return false;
            }
            ticks[first]++;
            left--;
            return true;
        }

        boolean isComplete() {
            return left == 0;
        }
    }
}
