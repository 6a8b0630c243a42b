package dev.sluice.connections.data;

import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Random text near the spellings of numbers, dates and booleans: valid ones, and ones a slip away from valid. */
final class Spellings {
    private static final List<String> SHAPES = List.of(
            "9",
            "-99",
            "999",
            "99999",
            "9999999999",
            "999999999999999999",
            "-9999999999999999999",
            "9.9",
            "-99.99",
            "9.999",
            "999.990",
            "0.99999999999999999",
            "9,9",
            "9,999",
            "9.999,99",
            "9,999.9",
            "9 999",
            "9e9",
            "9.9E-99",
            "9e999",
            "+9",
            " 9 ",
            "",
            "true",
            "FALSE",
            "2099-09-29",
            "2099-02-29",
            "29/09/2099",
            "09.19.2099",
            "2099-01-19T19:29:59",
            "2099-01-19 19:29:59.999",
            "2099-01-19T19:29:59.9999999Z",
            "2099-01-19T19:29:59+09:00",
            "2099-01-19T19:29:59-00:00",
            "2099-01-19T19:29",
            "19:29:59.9",
            "9 Jan 2099");
    private static final String SLIPS = "0-+.,:eTZ x";

    private final Random random;

    Spellings(Random random) {
        this.random = random;
    }

    String shape() {
        return SHAPES.get(random.nextInt(SHAPES.size()));
    }

    /** Each 9 of the shape becomes any digit. */
    String like(String shape) {
        StringBuilder text = new StringBuilder();
        shape.chars().forEach(c -> text.appendCodePoint(c == '9' ? '0' + random.nextInt(10) : c));
        if (!text.isEmpty() && random.nextInt(8) == 0) {
            text.setCharAt(random.nextInt(text.length()), SLIPS.charAt(random.nextInt(SLIPS.length())));
        }
        return text.toString();
    }

    Notation notation() {
        return switch (random.nextInt(5)) {
            case 0 -> new Notation(Optional.of(','), Optional.of("dd/MM/yyyy"));
            case 1 -> new Notation(Optional.of('.'), Optional.of("yyyy-dd-MM"));
            default -> Notation.STANDARD;
        };
    }
}
