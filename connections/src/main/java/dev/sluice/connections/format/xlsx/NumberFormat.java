package dev.sluice.connections.format.xlsx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a cell's format says of the number in it.
 *
 * @param wholeDigits how many digits a format such as {@code 00000} shows at least
 * @param fractionDigits how many a format such as {@code 0.00} shows after the point
 */
record NumberFormat(Meaning meaning, int wholeDigits, int fractionDigits) {
    static final NumberFormat GENERAL = of(Meaning.GENERAL);

    /** Quoted and escaped text, spacing, colours, conditions and locales. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\[\\]]*+]|general|am/pm|a/p|e[+-]");

    private static final Pattern DIGITS = Pattern.compile("(?:#,##)?(0{1,30})(?:\\.(0{1,30}))?");

    enum Meaning {
        GENERAL,
        NUMBER,
        DATE,
        TIME,
        TIMESTAMP,
        /** Hours that may pass 24. */
        DURATION
    }

    /** Of the formats that a workbook names by number alone. Those from 27 to 58 are East Asian, and from 71 Thai. */
    static NumberFormat builtIn(int id) {
        return switch (id) {
            case 1, 3 -> parse("0");
            case 2, 4 -> parse("0.00");
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> of(Meaning.TIME);
            case 22, 77 -> of(Meaning.TIMESTAMP);
            case 46, 79 -> of(Meaning.DURATION);
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 71, 72, 73, 74, 81 -> of(Meaning.DATE);
            default -> (id >= 50 && id <= 58) ? of(Meaning.DATE) : GENERAL;
        };
    }

    static NumberFormat parse(String code) {
        Matcher digits = DIGITS.matcher(code);
        if (digits.matches()) {
            return new NumberFormat(
                    Meaning.NUMBER,
                    digits.group(1).length(),
                    digits.group(2) == null ? 0 : digits.group(2).length());
        }
        String bare =
                DECORATION.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", -1)[0];
        boolean time = bare.contains("h") || bare.contains("s");
        if (bare.contains("[")) {
            return of(Meaning.DURATION);
        } else if (bare.contains("y") || bare.contains("d") || (bare.contains("m") && !time)) {
            return of(time ? Meaning.TIMESTAMP : Meaning.DATE);
        }
        return time ? of(Meaning.TIME) : GENERAL;
    }

    /** The formats of a workbook's cell styles, by the number that a cell gives. */
    static List<NumberFormat> ofStyles(Part styles) {
        Map<Integer, NumberFormat> known = new HashMap<>();
        List<NumberFormat> formats = new ArrayList<>();
        while (styles.next()) {
            boolean declarations = styles.name().equals("numFmts");
            if (!declarations && !styles.name().equals("cellXfs")) {
                continue;
            }
            for (int outer = styles.depth(); styles.nextWithin(outer); ) {
                int id = styles.index(styles.attribute("numFmtId"), 0);
                if (declarations) {
                    known.put(id, parse(styles.attribute("formatCode")));
                } else if (styles.name().equals("xf")) {
                    formats.add(known.computeIfAbsent(id, NumberFormat::builtIn));
                }
            }
        }
        return formats;
    }

    private static NumberFormat of(Meaning meaning) {
        return new NumberFormat(meaning, 1, 0);
    }
}
