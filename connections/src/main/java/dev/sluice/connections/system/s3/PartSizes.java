package dev.sluice.connections.system.s3;

import dev.sluice.connections.failure.InvalidException;

/**
 * The sizes of an upload's parts, when its length is not known. They are equal for as long as can be afforded, since some
 * stores take no others, and then double, so that the 10,000 parts that are allowed hold several terabytes.
 */
record PartSizes(long first) {
    static final int MOST_PARTS = 10_000;
    static final long SMALLEST = 5L << 20;
    static final long LARGEST = 5L << 30;

    private static final int EQUAL_PARTS = 5000;
    private static final int PARTS_FOR_EACH_DOUBLING = 400;

    static long checked(long size) {
        if (size < SMALLEST || size > LARGEST) {
            throw new InvalidException("S3 takes parts from 5MiB to 5GiB. Write a size between them.");
        }
        return size;
    }

    /** Parts are numbered from 1. */
    long of(int number) {
        int doublings = number <= EQUAL_PARTS ? 0 : 1 + (number - EQUAL_PARTS - 1) / PARTS_FOR_EACH_DOUBLING;
        return Math.min(first << doublings, LARGEST);
    }
}
