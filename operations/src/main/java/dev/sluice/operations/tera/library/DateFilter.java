package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.Value;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The filter {@code date}. A date or time that names no offset is taken as UTC, and is not moved to a time zone. */
final class DateFilter {
    private static final ZoneId UTC = ZoneId.of("UTC");

    private DateFilter() {}

    static Value date(Value value, Call call) {
        String format = call.text("format", "%Y-%m-%d");
        Optional<ZoneId> zone = call.find("timezone").map(given -> zone(call));
        Locale locale = call.find("locale").isPresent() ? locale(call) : Locale.ENGLISH;
        ZonedDateTime time;
        try {
            time = read(value, zone, call);
        } catch (DateTimeException unreadable) {
            throw notADate(value, call);
        }
        return Bounds.text(out -> new Strftime(time, locale, out).write(format));
    }

    private static ZonedDateTime read(Value value, Optional<ZoneId> zone, Call call) {
        if (!(value instanceof Value.Text)) {
            long seconds = Calculator.whole(value).orElseThrow(() -> notADate(value, call));
            return Instant.ofEpochSecond(seconds).atZone(zone.orElse(UTC));
        }
        TemporalAccessor parsed = Iso.FORMAT.parse(value.text());
        LocalTime time = parsed.isSupported(ChronoField.HOUR_OF_DAY) ? LocalTime.from(parsed) : LocalTime.MIDNIGHT;
        LocalDateTime local = LocalDate.from(parsed).atTime(time);
        if (!parsed.isSupported(ChronoField.OFFSET_SECONDS)) {
            return local.atZone(UTC);
        }
        ZonedDateTime written = local.atZone(ZoneOffset.from(parsed));
        return zone.map(written::withZoneSameInstant).orElse(written);
    }

    private static ZoneId zone(Call call) {
        try {
            return ZoneId.of(call.text("timezone"));
        } catch (DateTimeException unknown) {
            throw call.wrong("timezone", "a name such as Europe/Paris");
        }
    }

    private static Locale locale(Call call) {
        Locale locale = Locale.forLanguageTag(call.text("locale").replace('_', '-'));
        if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
            throw call.wrong("locale", "a name such as fr_FR");
        }
        return locale;
    }

    private static Misuse notADate(Value value, Call call) {
        return call.needs("seconds since 1970, or a date as 2026-01-31 or 2026-01-31T09:30:00Z", value);
    }

    /** Built on first use. */
    private static final class Iso {
        static final DateTimeFormatter FORMAT = new DateTimeFormatterBuilder()
                .appendPattern("uuuu-M-d")
                .optionalStart()
                .appendLiteral('T')
                .append(DateTimeFormatter.ISO_LOCAL_TIME)
                .appendPattern("[XXX][XX]")
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
