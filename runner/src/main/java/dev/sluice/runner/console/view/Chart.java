package dev.sluice.runner.console.view;

import java.util.stream.LongStream;

/**
 * Records written, a bar a minute.
 *
 * @param bars an SVG path in a box that is {@link #MINUTES} wide and 100 high
 */
public record Chart(String bars, String total, String peak) {
    public static final int MINUTES = 60;
    private static final int HEIGHT = 100;

    /** So that a minute with a single record differs from one with none. */
    private static final int LOWEST_BAR = 4;

    public static Chart of(long[] series) {
        long peak = LongStream.of(series).max().orElse(0);
        StringBuilder bars = new StringBuilder();
        for (int minute = 0; minute < series.length; minute++) {
            if (series[minute] > 0) {
                long height = Math.max(LOWEST_BAR, series[minute] * HEIGHT / peak);
                bars.append("M" + minute + ".5 " + HEIGHT + "v-" + height);
            }
        }
        return new Chart(bars.toString(), Wording.count(LongStream.of(series).sum()), Wording.count(peak));
    }
}
