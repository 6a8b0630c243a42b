package dev.sluice.connections.format.csv.plain;

import dev.sluice.connections.thread.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Cuts a file into blocks of whole lines, and has several threads go through them. What they find is judged here, in
 * the file's order, so the result does not depend on their timing.
 */
final class PlainScan {
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final int MOST_WAITING = 2 * THREADS;

    private final List<PlainValues> columns;
    private final InputStream in;
    private final Deque<CompletableFuture<PlainLines>> waiting = new ArrayDeque<>();
    private PlainLines.Rules rules;

    /** The start of a line that the last block had no room for. */
    private byte[] rest = new byte[0];

    private boolean ended;
    private boolean divisible = true;
    private long lines;

    PlainScan(InputStream in, char delimiter, List<PlainValues> columns, long longestLine) {
        this.in = in;
        this.columns = columns;
        this.rules = new PlainLines.Rules((byte) delimiter, longestLine, false);
    }

    /** Returns whether all lines have the shape of a {@link PlainCsv}. */
    boolean run() throws IOException {
        PlainLines first = nextBlock().scan(true);
        rules = first.rules();
        if (!judge(first)) {
            return false;
        }
        ExecutorService threads = Executors.newFixedThreadPool(THREADS, Threads.named("sluice-scan"));
        try {
            while (!ended || !waiting.isEmpty()) {
                if (!ended && waiting.size() < MOST_WAITING) {
                    PlainLines block = nextBlock();
                    waiting.add(CompletableFuture.supplyAsync(() -> block.scan(false), threads));
                } else if (!judge(takeScanned())) {
                    return false;
                }
            }
            return true;
        } finally {
            threads.shutdownNow();
        }
    }

    long rows() {
        return lines - 1;
    }

    boolean isDivisible() {
        return divisible;
    }

    private PlainLines takeScanned() {
        CompletableFuture<PlainLines> oldest = waiting.remove();
        Threads.await(oldest);
        return oldest.join();
    }

    private boolean judge(PlainLines block) {
        lines += block.lines();
        divisible &= block.areDivisible();
        return block.arePlain()
                && block.samples().stream().allMatch(sample -> {
                    PlainValues column = columns.get(sample.column());
                    return column.isText() || column.add(sample.value());
                });
    }

    private PlainLines nextBlock() throws IOException {
        byte[] bytes = Arrays.copyOf(rest, PlainCsv.LONGEST_LINE + PlainLines.SPARE_BYTES);
        int size = rest.length + in.readNBytes(bytes, rest.length, PlainCsv.LONGEST_LINE - rest.length);
        int end = size;
        if (size < PlainCsv.LONGEST_LINE) {
            ended = true;
            end = withLineEnd(bytes, size);
        } else {
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            rest = Arrays.copyOfRange(bytes, end, size);
            ended = end == 0;
        }
        boolean[] text = new boolean[columns.size()];
        for (int column = 0; column < text.length; column++) {
            text[column] = columns.get(column).isText();
        }
        return new PlainLines(bytes, end, size > 0 && end == 0, rules, text);
    }

    /** In the first block, which may be the only one, the kind of line end is not known yet. */
    private int withLineEnd(byte[] bytes, int size) {
        int end = size;
        if (end > 0 && bytes[end - 1] != '\n') {
            if (rules.carriageReturns() || (lines == 0 && firstLineEndsWithReturn(bytes, size))) {
                bytes[end++] = '\r';
            }
            bytes[end++] = '\n';
        }
        return end;
    }

    private static boolean firstLineEndsWithReturn(byte[] bytes, int size) {
        int at = 0;
        while (at < size && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return bytes[at] == '\r';
    }
}
