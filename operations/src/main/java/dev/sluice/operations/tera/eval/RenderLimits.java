package dev.sluice.operations.tera.eval;

/**
 * How much one rendering may do.
 *
 * @param rounds of loops, with each macro call, include and block counted as one
 * @param characters of output
 */
public record RenderLimits(long rounds, long characters) {
    public static final RenderLimits DEFAULT = new RenderLimits(50_000_000, 500_000_000);
}
