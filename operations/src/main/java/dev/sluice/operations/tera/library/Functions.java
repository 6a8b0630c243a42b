package dev.sluice.operations.tera.library;

import dev.sluice.operations.value.LazyList;
import dev.sluice.operations.value.Value;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** The functions. There is no {@code get_env}, since the environment holds secrets. */
final class Functions {
    private static final long LONGEST_RANGE = 10_000_000;

    private Functions() {}

    static Map<String, Function<Call, Value>> all(Clock clock) {
        return Map.of(
                "range", Functions::range,
                "now", call -> now(clock, call),
                "throw", Functions::fail,
                "get_random", Functions::random);
    }

    private static Value range(Call call) {
        long start = call.count("start", 0);
        long end = call.count("end");
        long step = call.count("step_by", 1);
        if (step == 0) {
            throw call.wrong("step_by", "1 or more");
        } else if (start > end) {
            throw call.refusal("needs a start that is not past its end, but got " + start + " and " + end + ".");
        }
        long size = start == end ? 0 : (end - start - 1) / step + 1;
        if (size > LONGEST_RANGE) {
            throw call.refusal("would give more than the limit of " + LONGEST_RANGE + " numbers to loop over.");
        }
        return LazyList.computed(size, index -> Value.of(start + index * step));
    }

    private static Value now(Clock clock, Call call) {
        ZonedDateTime now = clock.instant().atZone(call.flag("utc") ? ZoneOffset.UTC : clock.getZone());
        if (call.flag("timestamp")) {
            return Value.of(now.toEpochSecond());
        }
        return Bounds.text(out -> new Strftime(now, Locale.ENGLISH, out).write("%+"));
    }

    private static Value fail(Call call) {
        throw new Misuse(call.text("message"));
    }

    private static Value random(Call call) {
        long start = call.integer("start", 0);
        long end = call.integer("end");
        if (start >= end) {
            throw call.refusal("needs a start that is before its end, but got " + start + " and " + end + ".");
        }
        return Value.of(ThreadLocalRandom.current().nextLong(start, end));
    }
}
