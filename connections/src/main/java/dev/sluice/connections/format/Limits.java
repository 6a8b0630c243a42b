package dev.sluice.connections.format;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;

/**
 * The bounds on what a file may hold, which keep memory from growing with the input.
 *
 * @param expansion how many times its own size a compressed file may give, once it has given {@code expansionAfter}
 */
public record Limits(
        long recordSize,
        int columns,
        int depth,
        int expansion,
        long expansionAfter,
        int archiveEntries,
        long renderedSize,
        Yaml.Bounds manifest) {
    public static final Argument<Long> RECORD_SIZE = Argument.of(
                    "record-size", ValueTypes.SIZE, "The size of one record.")
            .defaultsTo("16MB");
    public static final Argument<Integer> COLUMNS = Argument.of(
                    "columns", ValueTypes.integerFrom(1), "The number of columns of a file.")
            .defaultsTo("4096");
    public static final Argument<Integer> DEPTH = Argument.of(
                    "depth", ValueTypes.integerFrom(1), "How deep values may be nested in JSON, YAML and XML data.")
            .defaultsTo("256");
    public static final Argument<Integer> EXPANSION = Argument.of(
                    "expansion",
                    ValueTypes.integerFrom(1),
                    "How many times its own size a compressed file may expand to.")
            .defaultsTo("1000");
    public static final Argument<Long> EXPANSION_AFTER = Argument.of(
                    "expansion-after", ValueTypes.SIZE, "The size to which any compressed file may expand.")
            .defaultsTo("100MB");
    public static final Argument<Integer> ARCHIVE_ENTRIES = Argument.of(
                    "archive-entries", ValueTypes.integerFrom(1), "The number of entries of an archive.")
            .defaultsTo("100000");
    public static final Argument<Long> RENDERED_SIZE = Argument.of(
                    "rendered-size", ValueTypes.SIZE, "The size of one document or report that a template makes.")
            .defaultsTo("256MB");
    public static final Argument<Long> MANIFEST_SIZE = Argument.of(
                    "manifest-size", ValueTypes.SIZE, "The size of a manifest.")
            .defaultsTo("4MB");
    public static final Argument<Integer> MANIFEST_DEPTH = Argument.of(
                    "manifest-depth",
                    ValueTypes.integerFrom(1).map(Limits::withinStack),
                    "How deep values may be nested in a manifest, up to 500.")
            .defaultsTo("64");

    /** A manifest is held in one array, and is read by recursion. */
    private static final int LARGEST_MANIFEST = 1 << 30;

    private static final int DEEPEST_MANIFEST = 500;

    public static final ValueType<Limits> TYPE = ValueTypes.group(ArgumentSpec.of(
                    RECORD_SIZE,
                    COLUMNS,
                    DEPTH,
                    EXPANSION,
                    EXPANSION_AFTER,
                    ARCHIVE_ENTRIES,
                    RENDERED_SIZE,
                    MANIFEST_SIZE,
                    MANIFEST_DEPTH))
            .map(Limits::of);
    public static final Limits DEFAULT = of(Arguments.none());

    /** These bounds on a record, and the others at their defaults. */
    public Limits(long recordSize, int columns) {
        this(
                recordSize,
                columns,
                DEFAULT.depth,
                DEFAULT.expansion,
                DEFAULT.expansionAfter,
                DEFAULT.archiveEntries,
                DEFAULT.renderedSize,
                DEFAULT.manifest);
    }

    public Limits withDepth(int newDepth) {
        return new Limits(
                recordSize, columns, newDepth, expansion, expansionAfter, archiveEntries, renderedSize, manifest);
    }

    public Limits withExpansion(int times, long after) {
        return new Limits(recordSize, columns, depth, times, after, archiveEntries, renderedSize, manifest);
    }

    /** Refuses a compressed file that has given too many bytes for those that it has taken. */
    public void checkExpansion(String file, long packed, long unpacked) {
        if (unpacked > expansionAfter && unpacked > (double) packed * expansion) {
            throw new DataException(
                    file + " expands to more than the limit of " + expansion + " times its size." + raise(EXPANSION));
        }
    }

    public void checkEntries(String archive, long entries) {
        if (entries > archiveEntries) {
            throw new DataException(
                    archive + " has more entries than the limit of " + archiveEntries + "." + raise(ARCHIVE_ENTRIES));
        }
    }

    public BadRecordException tooLarge(Place place) {
        return new BadRecordException(
                place, "The record is larger than the limit of " + recordSize + " bytes." + raise(RECORD_SIZE));
    }

    public BadRecordException tooWide(Place place) {
        return new BadRecordException(
                place, "There are more columns than the limit of " + columns + "." + raise(COLUMNS));
    }

    public BadRecordException tooDeep(Place place) {
        return new BadRecordException(
                place, "Values are nested deeper than the limit of " + depth + "." + raise(DEPTH));
    }

    public DataException tooMuchRendered(String template) {
        return new DataException(template + ": The document is larger than the limit of " + renderedSize + " bytes."
                + raise(RENDERED_SIZE));
    }

    private static int withinStack(int depth) {
        if (depth > DEEPEST_MANIFEST) {
            throw new InvalidException(
                    "A manifest cannot be deeper than " + DEEPEST_MANIFEST + ". Write a lower number.");
        }
        return depth;
    }

    private static String raise(Argument<?> limit) {
        return " Raise limits." + limit.name() + " in the configuration if that is right.";
    }

    private static Limits of(Arguments given) {
        return new Limits(
                given.get(RECORD_SIZE),
                given.get(COLUMNS),
                given.get(DEPTH),
                given.get(EXPANSION),
                given.get(EXPANSION_AFTER),
                given.get(ARCHIVE_ENTRIES),
                given.get(RENDERED_SIZE),
                new Yaml.Bounds((int) Math.min(given.get(MANIFEST_SIZE), LARGEST_MANIFEST), given.get(MANIFEST_DEPTH)));
    }
}
