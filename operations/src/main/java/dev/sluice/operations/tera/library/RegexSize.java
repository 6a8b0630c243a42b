package dev.sluice.operations.tera.library;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Estimates how large a pattern is once compiled. The engine writes each counted repeat out, and sets no limit. */
final class RegexSize {
    private static final Pattern PART = Pattern.compile(
            "\\\\[pPx]\\{\\w*+}|\\\\.|\\[\\^?+]?+[^]]*+]|\\{(\\d{1,4})(?:,(\\d{0,4}))?}|.", Pattern.DOTALL);

    private RegexSize() {}

    static double of(String regex) {
        Deque<Double> groupStarts = new ArrayDeque<>();
        double size = 0;
        double last = 0;
        Matcher part = PART.matcher(regex);
        while (part.find()) {
            if (part.group(1) != null) {
                String most = part.group(2) == null || part.group(2).isEmpty() ? part.group(1) : part.group(2);
                double added = last * Math.max(0, Integer.parseInt(most) - 1);
                size += added;
                last += added;
                continue;
            }
            if (part.group().equals("(")) {
                groupStarts.push(size);
            }
            size++;
            last = part.group().equals(")") && !groupStarts.isEmpty() ? size - groupStarts.pop() : 1;
        }
        return size;
    }
}
