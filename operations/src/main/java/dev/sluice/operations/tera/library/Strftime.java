package dev.sluice.operations.tera.library;

import dev.sluice.connections.data.Values;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a time by a format string of the Rust library chrono, such as {@code %d/%m/%Y}. */
final class Strftime {
    private static final String PADDING_FLAGS = "-_0";
    /** What may stand between the flag and the letter, as in {@code %.3f} and {@code %:z}. */
    private static final String MODIFIERS = ".:369";

    private final ZonedDateTime time;
    private final Locale locale;
    private final Consumer<String> out;

    /** A number with the width and the padding flag that it has unless the format gives another. */
    private record Field(long value, int width, char flag) {
        String padded(char chosenFlag) {
            String digits = Long.toString(value);
            int missing = chosenFlag == '-' || value < 0 ? 0 : Math.max(0, width - digits.length());
            return (chosenFlag == '0' ? "0" : " ").repeat(missing) + digits;
        }
    }

    Strftime(ZonedDateTime time, Locale locale, Consumer<String> out) {
        this.time = time;
        this.locale = locale;
        this.out = out;
    }

    void write(String format) {
        int at = 0;
        for (int percent = format.indexOf('%'); percent >= 0; percent = format.indexOf('%', at)) {
            out.accept(format.substring(at, percent));
            int letter = percent + 1;
            if (letter < format.length() && PADDING_FLAGS.indexOf(format.charAt(letter)) >= 0) {
                letter++;
            }
            while (letter < format.length() && MODIFIERS.indexOf(format.charAt(letter)) >= 0) {
                letter++;
            }
            at = Math.min(letter + 1, format.length());
            writeItem(format.substring(percent + 1, at));
        }
        out.accept(format.substring(at));
    }

    private void writeItem(String item) {
        boolean flagged = item.length() > 1 && PADDING_FLAGS.indexOf(item.charAt(0)) >= 0;
        Field field = field(flagged ? item.substring(1) : item);
        if (field != null) {
            out.accept(field.padded(flagged ? item.charAt(0) : field.flag()));
            return;
        }
        switch (item) {
            case "D", "x" -> write("%m/%d/%y");
            case "F" -> write("%Y-%m-%d");
            case "v" -> write("%e-%b-%Y");
            case "R" -> write("%H:%M");
            case "T", "X" -> write("%H:%M:%S");
            case "r" -> write("%I:%M:%S %p");
            case "c" -> write("%a %b %e %T %Y");
            case "+" -> write("%FT%T%.f%:z");
            default -> out.accept(word(item));
        }
    }

    private @Nullable Field field(String item) {
        int weekday = time.getDayOfWeek().getValue();
        int hour12 = (time.getHour() + 11) % 12 + 1;
        return switch (item) {
            case "Y" -> new Field(time.getYear(), 4, '0');
            case "C" -> new Field(Math.floorDiv(time.getYear(), 100), 2, '0');
            case "y" -> new Field(Math.floorMod(time.getYear(), 100), 2, '0');
            case "G" -> new Field(time.get(IsoFields.WEEK_BASED_YEAR), 4, '0');
            case "g" -> new Field(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100), 2, '0');
            case "q" -> new Field(time.get(IsoFields.QUARTER_OF_YEAR), 1, '-');
            case "m" -> new Field(time.getMonthValue(), 2, '0');
            case "U" -> new Field((time.getDayOfYear() + 6 - weekday % 7) / 7, 2, '0');
            case "W" -> new Field((time.getDayOfYear() + 7 - weekday) / 7, 2, '0');
            case "V" -> new Field(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, '0');
            case "j" -> new Field(time.getDayOfYear(), 3, '0');
            case "d" -> new Field(time.getDayOfMonth(), 2, '0');
            case "e" -> new Field(time.getDayOfMonth(), 2, '_');
            case "w" -> new Field(weekday % 7, 1, '-');
            case "u" -> new Field(weekday, 1, '-');
            case "H" -> new Field(time.getHour(), 2, '0');
            case "k" -> new Field(time.getHour(), 2, '_');
            case "I" -> new Field(hour12, 2, '0');
            case "l" -> new Field(hour12, 2, '_');
            case "M" -> new Field(time.getMinute(), 2, '0');
            case "S" -> new Field(time.getSecond(), 2, '0');
            case "f" -> new Field(time.getNano(), 9, '0');
            case "s" -> new Field(time.toEpochSecond(), 1, '-');
            default -> null;
        };
    }

    private String word(String item) {
        return switch (item) {
            case "b", "h" -> time.getMonth().getDisplayName(TextStyle.SHORT, locale);
            case "B" -> time.getMonth().getDisplayName(TextStyle.FULL, locale);
            case "a" -> time.getDayOfWeek().getDisplayName(TextStyle.SHORT, locale);
            case "A" -> time.getDayOfWeek().getDisplayName(TextStyle.FULL, locale);
            case "p" -> time.getHour() < 12 ? "AM" : "PM";
            case "P" -> time.getHour() < 12 ? "am" : "pm";
            case ".f" -> shortestFraction();
            case ".3f", ".6f", ".9f" -> "." + fraction(item.charAt(1) - '0');
            case "3f", "6f", "9f" -> fraction(item.charAt(0) - '0');
            case "z" -> byPattern("xx");
            case ":z" -> byPattern("xxx");
            case "::z" -> (byPattern("xxxxx") + ":00").substring(0, "+00:00:00".length());
            case ":::z" -> byPattern("xx").substring(0, "+00".length());
            case "Z" -> byPattern(time.getZone() instanceof ZoneOffset ? "xxx" : "zzz");
            case "t" -> "\t";
            case "n" -> "\n";
            case "%" -> "%";
            default ->
                throw new Misuse(Values.quoted("%" + item) + " has no meaning in a date format. Write %% for a %.");
        };
    }

    private String shortestFraction() {
        String digits = fraction(9);
        while (digits.endsWith("000")) {
            digits = digits.substring(0, digits.length() - 3);
        }
        return digits.isEmpty() ? "" : "." + digits;
    }

    private String fraction(int digits) {
        return new Field(time.getNano(), 9, '0').padded('0').substring(0, digits);
    }

    private String byPattern(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
    }
}
