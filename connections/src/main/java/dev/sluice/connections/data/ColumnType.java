package dev.sluice.connections.data;

/**
 * What a column can hold. Build one with the constants and factories.
 *
 * @param size bits of an integer or a float, digits of a decimal, characters of a text, bytes of a binary, or digits
 *     of a second's fraction; {@link #UNBOUNDED} for no limit
 * @param scale digits after a decimal's point, or {@link #UNBOUNDED}
 * @param nativeName the database's own name for a type of kind {@code OTHER}, or for a variety of another kind that
 *     only its dialect tells apart, such as {@code jsonb}; else empty
 */
public record ColumnType(Kind kind, int size, int scale, String nativeName) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public static final ColumnType UNTYPED = of(Kind.UNTYPED);
    public static final ColumnType TEXT = of(Kind.TEXT);
    public static final ColumnType BOOLEAN = of(Kind.BOOLEAN);
    public static final ColumnType BIGINT = sized(Kind.INTEGER, 64);
    public static final ColumnType DECIMAL = of(Kind.DECIMAL);
    public static final ColumnType DOUBLE = sized(Kind.FLOAT, 64);
    public static final ColumnType DATE = of(Kind.DATE);
    public static final ColumnType TIME = of(Kind.TIME);
    public static final ColumnType TIMESTAMP = of(Kind.TIMESTAMP);
    public static final ColumnType TIMESTAMP_TZ = of(Kind.TIMESTAMP_TZ);
    public static final ColumnType BINARY = of(Kind.BINARY);
    public static final ColumnType JSON = of(Kind.JSON);

    /** The families of types, each with the one Java class that its values have. */
    public enum Kind {
        /** A {@code String} as it was typed in a file, whose type is not chosen yet. */
        UNTYPED,
        /** A {@code String}. */
        TEXT,
        /** A {@code Boolean}. */
        BOOLEAN,
        /** A {@code Long}. */
        INTEGER,
        /** A {@code BigDecimal}. */
        DECIMAL,
        /** A {@code Double}. */
        FLOAT,
        /** A {@code LocalDate}. */
        DATE,
        /** A {@code LocalTime}. */
        TIME,
        /** A {@code LocalDateTime}. */
        TIMESTAMP,
        /** An {@code OffsetDateTime}. */
        TIMESTAMP_TZ,
        /** A {@code byte[]}. */
        BINARY,
        /** A {@code String} that holds a JSON value. */
        JSON,
        /** A {@code String} in the notation of a database's own type, such as an array or a UUID. */
        OTHER
    }

    public static ColumnType sized(Kind kind, int size) {
        return new ColumnType(kind, size, UNBOUNDED, "");
    }

    public static ColumnType decimal(int precision, int scale) {
        return new ColumnType(Kind.DECIMAL, precision, scale, "");
    }

    public static ColumnType other(String nativeName) {
        return new ColumnType(Kind.OTHER, UNBOUNDED, UNBOUNDED, nativeName);
    }

    public boolean isBounded() {
        return size != UNBOUNDED;
    }

    private static ColumnType of(Kind kind) {
        return sized(kind, UNBOUNDED);
    }
}
